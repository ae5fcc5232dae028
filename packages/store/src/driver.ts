// What a back end supplies. Arguments arrive checked and copied, and results are the caller's to keep.

import { PtkError } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import type { Range } from './keys.js';
import type { Entry } from './types.js';

export interface Settings {
  readonly create: boolean;
  /** In milliseconds. */
  readonly timeout: number;
}

export interface Source {
  get(key: string): Promise<Uint8Array | undefined>;
  list(range: Range): Promise<Entry[]>;
}

/** Holds the write lock. It gets one call at a time, and after a failure only `rollback`. */
export interface Writer extends Source {
  put(key: string, value: Uint8Array): Promise<void>;
  delete(key: string): Promise<void>;
  commit(): Promise<void>;
  /** Never fails, so that it can't hide the error that led to it. */
  rollback(): Promise<void>;
}

export interface Driver extends Source {
  /** Not called while its last writer is open. `deadline` is on the clock of `performance.now()`. */
  begin(deadline: number): Promise<Writer>;
  close(): Promise<void>;
}

export type OpenDriver = (location: string, settings: Settings) => Promise<Driver>;

export const lockTimedOut = (timeout: number): PtkError =>
  new PtkError(
    'ERR_PTK_IO',
    `the store was still locked by another transaction after ${timeout} ms; ` +
      'try again or raise `timeout`, and start no transaction inside another',
  );

/** What a failed commit says where it may have held. */
export const UNDECIDED = 'all of the transaction was written or none; read the store to see which';

/** `where` is a path, or the database's name. */
export const unknownVersion = (where: string, version: number): PtkError =>
  unsupported(
    `the store in ${where} has format version ${version}, which this ptk can't read; upgrade ptk`,
  );
