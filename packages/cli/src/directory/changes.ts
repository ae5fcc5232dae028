// From flags to a signed change, which is sent or saved.

import { setTimeout as sleep } from 'node:timers/promises';
import { Args, Flags } from '@oclif/core';
import { type PtkError, toHex } from '@ptk/core';
import type { Key } from '@ptk/keys';
import { type Client, type Edits, inspectChange, signChange } from '@ptk/transparency/client';
import { about, usageError } from '../errors.js';
import { force, repeatable } from '../flags.js';
import { save } from '../io/deliver.js';
import { readDocument, writeDocument } from '../io/document.js';
import { note, printResult } from '../io/output.js';
import { readPassphrase } from '../io/passphrase.js';
import { readAll } from '../io/read.js';
import { readSecretKey } from '../key/read.js';
import { type ClientFlags, clientFlags, withClient } from './client.js';
import { editFlags, refuseSecrets } from './edits.js';
import { describeContent } from './results.js';

const CHANGE = 'directory-change';

export const changeArg = {
  change: Args.string({
    description: 'A file from --out of register, update, transfer or sign.',
    required: true,
    ignoreStdin: true,
  }),
};

export const keysFlag = Flags.string({
  description: 'A secret Ed25519 key to sign with: a path or env:NAME. Repeatable.',
  helpValue: 'KEY',
  ...repeatable,
});

export const inviteFlag = Flags.string({
  description: 'An invite: a path or env:NAME.',
  helpValue: 'SECRET',
});

export const waitFlag = Flags.boolean({
  description: 'Wait until the change shows in a lookup.',
});

export const changeFlags = {
  key: keysFlag,
  ...editFlags,
  wait: waitFlag,
  out: Flags.string({
    description: 'Save the change for others to sign, instead of sending it.',
    helpValue: 'PATH',
  }),
  force,
  ...clientFlags,
};

interface SendFlags {
  readonly invite?: string | undefined;
  readonly wait?: boolean | undefined;
  readonly json: boolean;
}

interface SaveFlags {
  readonly out?: string | undefined;
  readonly force: boolean;
  readonly json: boolean;
}

export const readKeys = (sources: readonly string[] = []): Promise<Key[]> =>
  Promise.all(sources.map((source) => readSecretKey('--key', source, 'Ed25519')));

export const readChange = async (path: string): Promise<Uint8Array> =>
  readDocument(path, await readAll(path, 2 ** 18), CHANGE).bytes('change');

/** Prints what the change says, and with --out saves it. */
export async function showChange(change: Uint8Array, flags: SaveFlags): Promise<void> {
  const info = await inspectChange(change);
  if (flags.out !== undefined) {
    await save(flags.out, writeDocument(CHANGE, { change }), flags.force);
  }
  const { id, name, signers } = info;
  await printResult(
    { id, name, ...describeContent(info, flags.json), signers: signers.map(toHex) },
    flags.json,
  );
}

export async function send(client: Client, change: Uint8Array, flags: SendFlags): Promise<void> {
  const invite =
    flags.invite === undefined
      ? undefined
      : await readPassphrase(flags.invite, '--invite', 'the invite');
  const receipt = await client.submit(change, { invite });
  if (flags.wait) {
    note(`waiting for epoch ${receipt.epoch}, and for any witnesses to sign it`);
    try {
      // It ends: a head that is too old throws, and so does a later one without the change.
      while ((await client.monitor(receipt.name)).pending) await sleep(500);
    } catch (error) {
      if ((error as PtkError).code !== 'ERR_PTK_IO') throw error;
      throw about('the change is accepted, and directory monitor will tell when it shows', error);
    }
  }
  await printResult({ ...receipt }, flags.json);
}

export async function makeChange(
  flags: ClientFlags & SendFlags & SaveFlags,
  name: string,
  keys: readonly Key[],
  edits: Edits & { action: 'register' | 'update' },
): Promise<void> {
  if (keys.length === 0 && flags.out === undefined)
    throw usageError('pass --key, or --out for others to sign');
  if (flags.out !== undefined && (flags.wait || flags.invite !== undefined))
    throw usageError('--out sends nothing; give --wait and --invite to directory submit');
  await refuseSecrets(edits, keys);
  await withClient(flags, async (client) => {
    const unsigned = await client.prepare(name, edits);
    const change = keys.length > 0 ? await signChange(unsigned, keys) : unsigned;
    await (flags.out === undefined ? send(client, change, flags) : showChange(change, flags));
  });
}
