// The store that a command names, and the KMS in it.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ioError } from '@ptk/core';
import { Kms, type Protection } from '@ptk/kms';
import { usageError } from '../errors.js';
import type { KeyFlags } from './flags.js';
import { readProtection } from './protection.js';

export interface StoreFlags extends KeyFlags {
  /** Where the default store is. */
  readonly dataDir: string;
}

const isUrl = (location: string): boolean => /^postgres(ql)?:\/\//i.test(location);

export function locateStore({ store, dataDir }: StoreFlags): string {
  if (store === undefined) return process.env.PTK_STORE || join(dataDir, 'store.sqlite');
  if (store.startsWith('env:')) {
    const location = process.env[store.slice(4)];
    if (!location) throw usageError('--store names an environment variable that is not set');
    return location;
  }
  if (isUrl(store) && /^[^/]*\/\/[^/@:]*:.*@|[?&]password=/.test(store)) {
    throw usageError(
      'other users can see a password in --store; put the URL in PTK_STORE, or the password in PGPASSWORD',
    );
  }
  return store;
}

/** Only with `create` is a store made, or a KMS in it. */
export async function withKms<T>(
  flags: StoreFlags,
  create: boolean,
  work: (kms: Kms, protection: Protection) => Promise<T>,
): Promise<T> {
  const location = locateStore(flags);
  if (location === 'memory:') throw usageError('a store in memory would lose its keys at once');
  const isAbsent = !isUrl(location) && !existsSync(location);
  const isDefault = location === join(flags.dataDir, 'store.sqlite');
  if (isAbsent && isDefault && !create) {
    throw usageError(
      `there is no store at ${location}; pass --keyset or --store, or run kms create`,
    );
  }
  // Asked first, so that a refusal leaves no empty file.
  const first = isAbsent && create ? await readProtection(flags, '', 'new') : undefined;
  if (first && isDefault) makeFolder(flags.dataDir);

  const { openStore } = await import('@ptk/store');
  const store = await openStore(location, { create });
  try {
    const found = (await Kms.inspect(store))?.protection;
    if (!found && !create) throw usageError('the store has no keys yet; run kms create');
    const protection = first ?? (await readProtection(flags, '', found ?? 'new'));
    if (!protection.passphrase && !protection.kek && !protection.cleartext) {
      const state = found === 'kek' ? 'is under a key-encryption key' : 'is not encrypted';
      throw usageError(`the store ${state}; pass --${found}`);
    }
    return await work(await Kms.open({ store, ...protection }), protection);
  } finally {
    await store.close();
  }
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw ioError(`make ${path}`, error);
  }
}
