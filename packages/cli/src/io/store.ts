// Where the store of a command is.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ioError } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { inUse } from './out-file.js';

export interface StorePlace {
  readonly store?: string | undefined;
  /** Where the default store is. */
  readonly dataDir: string;
}

export const defaultStore = (dataDir: string): string => join(dataDir, 'store.sqlite');

export const isUrl = (location: string): boolean => /^postgres(ql)?:\/\//i.test(location);

export function locateStore(place: StorePlace, flag = '--store'): string {
  const location = locate(place, flag);
  // It would be taken for a file, whose name messages show.
  if (/^[a-z][\w+.-]+:\/\//i.test(location) && !isUrl(location)) {
    throw usageError('a store is the path of an SQLite file, or a postgres:// URL');
  }
  inUse.add(location);
  return location;
}

function locate({ store, dataDir }: StorePlace, flag: string): string {
  if (store === undefined) return process.env.PTK_STORE || defaultStore(dataDir);
  if (store.startsWith('env:')) {
    const location = process.env[store.slice(4)];
    if (!location) throw usageError(`${flag} names an environment variable that is not set`);
    return location;
  }
  if (isUrl(store) && /^[^/]*\/\/[^/@:]*:.*@|[?&]password=/.test(store)) {
    throw usageError(
      `other users can see a password in ${flag}; put the URL in ${flag === '--store' ? 'PTK_STORE' : 'a variable'}, or the password in PGPASSWORD`,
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
