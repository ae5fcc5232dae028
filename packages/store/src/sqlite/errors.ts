import { PtkError } from '@ptk/core';

import { quoted } from '@ptk/core/internal';
import { UNDECIDED } from '../driver.js';

const NOT_A_STORE = 'it is not a ptk store; check the path';
export const DAMAGED = 'the file is damaged; restore it from a backup';

/** By extended result code, or else by primary: https://sqlite.org/rescode.html */
const REASONS: Record<string, string> = {
  SQLITE_FULL: 'the disk is full; free some space and try again',
  SQLITE_IOERR_WRITE: 'the disk is full or failing, or a quota is used up; free some space',
  // That sync follows the journal's deletion, which is the moment of the commit.
  SQLITE_IOERR_DIR_FSYNC: `the disk failed to sync the folder, so ${UNDECIDED}`,
  SQLITE_IOERR: 'the disk reported an error; check it and its free space',
  SQLITE_NOTADB: NOT_A_STORE,
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_CANTOPEN: "the file or its journal won't open; check the permissions and free space",
  SQLITE_READONLY_DBMOVED: 'the file was moved or deleted while open; open the store again',
  SQLITE_READONLY: 'the file or its folder is read-only; check the permissions',
  SQLITE_NOMEM: 'there is not enough memory; write less in one transaction',
};

const codeOf = (error: unknown): string => String((error as { code?: unknown }).code);
const primary = (code: string): string => code.split('_', 2).join('_');

export const isBusy = (error: unknown): boolean => primary(codeOf(error)) === 'SQLITE_BUSY';

export const unusable = (path: string, reason = NOT_A_STORE, options?: ErrorOptions): PtkError =>
  new PtkError('ERR_PTK_IO', `can't use the store ${path}: ${reason}`, options);

export function sqliteError(path: string, cause: unknown): PtkError {
  if (cause instanceof PtkError) return cause;
  const code = codeOf(cause);
  // SQLite's own message can hold text from the file.
  const reason =
    REASONS[code] ?? REASONS[primary(code)] ?? quoted(String((cause as Error).message));
  return unusable(path, reason, { cause });
}
