// Where the store of a command is.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ioError } from '@ptk/core';
import { usageError } from '../errors.js';

export interface StorePlace {
  readonly store?: string | undefined;
  /** Where the default store is. */
  readonly dataDir: string;
}

export const defaultStore = (dataDir: string): string => join(dataDir, 'store.sqlite');

export const isUrl = (location: string): boolean => /^postgres(ql)?:\/\//i.test(location);

export function locateStore({ store, dataDir }: StorePlace): string {
  if (store === undefined) return process.env.PTK_STORE || defaultStore(dataDir);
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

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw ioError(`make ${path}`, error);
  }
}
