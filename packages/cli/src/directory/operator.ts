// The commands of whoever runs a directory.
import { Flags } from '@oclif/core';
import {
  createDirectory,
  type Directory,
  openDirectory,
  type SettingsOptions,
} from '@ptk/transparency/server';
import { repeatable } from '../flags.js';
import { readPublicKey } from '../key/read.js';
import { keyFlags } from '../kms/flags.js';
import { inFlags } from '../kms/messages.js';
import { type StoreFlags, withKms } from '../kms/store.js';

const { keyset: _keyset, id: _id, ...rest } = keyFlags;

/** The store, which has the directory and its keys, and what protects those. */
export const operatorFlags = rest;

export const settingsFlags = {
  invites: Flags.boolean({ description: 'Registering takes an invite.', allowNo: true }),
  domain: Flags.string({
    description:
      'A domain whose names can be registered: example.com, *.example.com or *. Repeatable.',
    helpValue: 'DOMAIN',
    ...repeatable,
  }),
  witness: Flags.string({
    description: "A witness's public Ed25519 key, whose signatures it hands on. Repeatable.",
    helpValue: 'KEY',
    ...repeatable,
  }),
};

export async function readSettings(flags: {
  invites?: boolean;
  domain?: string[];
  witness?: string[];
}) {
  const keys = flags.witness?.map((key) => readPublicKey('--witness', key, 'Ed25519'));
  return {
    invites: flags.invites,
    domains: flags.domain,
    witnesses: keys && (await Promise.all(keys)),
  };
}

/** With `settings`, the directory is made. */
export function withDirectory<T>(
  flags: StoreFlags,
  settings: SettingsOptions | undefined,
  work: (directory: Directory) => Promise<T>,
): Promise<T> {
  return withKms(
    flags,
    settings !== undefined,
    async (kms, _, store) =>
      work(
        await (settings
          ? createDirectory({ store, kms, ...settings })
          : openDirectory({ store, kms })),
      ),
    'pass --store, or run directory init',
  ).catch((error) => Promise.reject(inFlags(error)));
}
