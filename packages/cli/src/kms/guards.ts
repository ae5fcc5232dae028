// `--out`, checked before a passphrase is asked for.

import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { ioError } from '@ptk/core/internal';
import { Keyset } from '@ptk/kms';
import { usageError } from '../errors.js';
import { checkTarget, type OutOptions } from '../io/out-file.js';
import { MAX_KEYSET } from './protection.js';

const SQLITE = 'SQLite format 3\0';

/** Not even `--force` puts data in the place of a store, or of secret keys. */
export function checkOut(path: string, options: OutOptions, mayReplaceKeys: boolean): void {
  try {
    checkTarget(path, { ...options, force: true });
    const { size = 0 } = statSync(path, { throwIfNoEntry: false }) ?? {};
    const held = size > 0 && holds(path, size);
    if (held === 'a store' || (held && !mayReplaceKeys)) {
      throw usageError(`${path} is ${held}; write to another file, or remove that one yourself`);
    }
    checkTarget(path, options);
  } catch (error) {
    throw ioError(`write ${path}`, error);
  }
}

function holds(path: string, size: number): 'a store' | 'a secret keyset' | undefined {
  const [file, head] = [openSync(path, 'r'), Buffer.alloc(72)];
  try {
    readSync(file, head);
  } finally {
    closeSync(file);
  }
  // The application id of @ptk/store.
  if (head.toString('latin1').match(`^${SQLITE}[^]{52}ptks`)) return 'a store';
  try {
    const isSecret =
      size <= MAX_KEYSET && Keyset.inspect(readFileSync(path)).protection !== 'public';
    return isSecret ? 'a secret keyset' : undefined;
  } catch {
    return undefined;
  }
}
