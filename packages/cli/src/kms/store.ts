// The store that a command names, and the KMS in it.
import { existsSync } from 'node:fs';
import { Kms, type Protection } from '@ptk/kms';
import type { Store } from '@ptk/store';
import { usageError } from '../errors.js';
import { defaultStore, isUrl, locateStore, makeFolder, type StorePlace } from '../io/store.js';
import type { KeyFlags } from './flags.js';
import { readProtection } from './protection.js';

export type StoreFlags = KeyFlags & StorePlace;

/** Only with `create` is a store made, or a KMS in it. */
export async function withKms<T>(
  flags: StoreFlags,
  create: boolean,
  work: (kms: Kms, protection: Protection, store: Store) => Promise<T>,
  hint = 'pass --keyset or --store, or run kms create',
): Promise<T> {
  const location = locateStore(flags);
  if (location === 'memory:') throw usageError('a store in memory would lose its keys at once');
  const isAbsent = !isUrl(location) && !existsSync(location);
  const isDefault = location === defaultStore(flags.dataDir);
  if (isAbsent && isDefault && !create) {
    throw usageError(`there is no store at ${location}; ${hint}`);
  }
  // Asked first, so that a refusal leaves no empty file.
  const first = isAbsent && create ? await readProtection(flags, '', 'new') : undefined;
  if (first && isDefault) makeFolder(flags.dataDir);

  const { openStore } = await import('@ptk/store');
  const store = await openStore(location, { create });
  try {
    const found = (await Kms.inspect(store))?.protection;
    if (!found && !create) throw usageError(`the store has no keys yet; ${hint}`);
    const protection = first ?? (await readProtection(flags, '', found ?? 'new'));
    if (!protection.passphrase && !protection.kek && !protection.cleartext) {
      const state = found === 'kek' ? 'is under a key-encryption key' : 'is not encrypted';
      throw usageError(`the store ${state}; pass --${found}`);
    }
    return await work(await Kms.open({ store, ...protection }), protection, store);
  } finally {
    await store.close();
  }
}
