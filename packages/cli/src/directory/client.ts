import { Args, Flags } from '@oclif/core';
import { type Client, createClient, type RealmOptions } from '@ptk/transparency/client';
import { usageError } from '../errors.js';
import { QUORUM, readQuorum } from './quorum.js';
import { readRealms } from './realms.js';
import { type RemoteFlags, remoteFlags, urlFlag, withState } from './remote.js';

export const nameArg = {
  name: Args.string({
    description: 'Such as alice@example.com.',
    required: true,
    ignoreStdin: true,
  }),
};

export const clientFlags = {
  url: Flags.string(urlFlag),
  witnesses: Flags.string({
    description: `Who must have signed its head: ${QUORUM}.`,
    helpValue: 'QUORUM',
  }),
  realms: Flags.string({
    description:
      'A JSON file that gives a directory for each domain, in the place of --url and its flags.',
    helpValue: 'PATH',
  }),
  ...remoteFlags,
};

export interface ClientFlags extends RemoteFlags {
  readonly url?: string | undefined;
  readonly witnesses?: string | undefined;
  readonly realms?: string | undefined;
  readonly auditor?: string[] | undefined;
}

async function realmsOf({
  url,
  id,
  witnesses,
  realms,
  auditor,
  ...flags
}: ClientFlags): Promise<RealmOptions[]> {
  if (realms !== undefined) {
    if ([url, id, witnesses, auditor, flags['max-age']].every((each) => each === undefined))
      return readRealms(realms);
    throw usageError('with --realms, the file gives the URL, id, witnesses, age and auditors');
  }
  if (url === undefined) throw usageError('pass --url or --realms');
  const quorum = witnesses === undefined ? undefined : await readQuorum('--witnesses', witnesses);
  return [{ url, id, witnesses: quorum, maxAge: flags['max-age'], auditors: auditor }];
}

export async function withClient<T>(
  flags: ClientFlags,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const realms = await realmsOf(flags);
  return withState(flags, (state) => work(createClient({ realms, state })));
}
