// Creates a store's file, or makes sure that a file is one.

import { chmodSync, closeSync, existsSync, openSync, realpathSync, statSync } from 'node:fs';
import { PtkError } from '@ptk/core';
import { ioError } from '@ptk/core/internal';
import { unknownVersion } from '../driver.js';
import type { Connection } from './connection.js';
import { unusable } from './errors.js';
import { TABLES } from './tables.js';

/** "ptks" in ASCII. */
const APPLICATION_ID = 0x70746b73;
const VERSION = 1;

const IN_WAL_MODE =
  'it has a write-ahead log, which a ptk store never has; ' +
  'check the path, or undo that with PRAGMA journal_mode = DELETE';

const missing = (path: string): PtkError =>
  new PtkError('ERR_PTK_IO', `there is no store at ${path}; check the path, or create one first`);

/**
 * Closing any descriptor of a file drops all of the process's POSIX locks on it. So this opens only
 * a file that is new, and closes it before another store can.
 */
function createEmpty(path: string): void {
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if ((error as { code?: string }).code !== 'EEXIST') throw error;
  }
}

/** The checks that must come before SQLite sees the file. */
export function prepareFile(path: string, create: boolean): void {
  try {
    if (create) createEmpty(path);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw missing(path);
    if (!stats.isFile()) throw unusable(path, "it is a folder or a device; give a file's path");
    // Even a reader would merge the log into the file. It lies beside the target of a link.
    if (existsSync(`${realpathSync(path)}-wal`)) throw unusable(path, IN_WAL_MODE);
  } catch (error) {
    throw ioError(`open the store ${path}`, error);
  }
}

/** False if the file is empty. Needs a lock, so that no half-made store shows. */
function holdsStore(connection: Connection, path: string): boolean {
  if (statSync(path).size === 0) return false;
  const pragma = (name: string) => connection.rows<[unknown]>(`PRAGMA store.${name}`)[0]?.[0];
  if (pragma('application_id') !== APPLICATION_ID) throw unusable(path);
  const version = Number(pragma('user_version'));
  if (version !== VERSION) throw unknownVersion(path, version);
  if (pragma('journal_mode') === 'wal') throw unusable(path, IN_WAL_MODE);
  return true;
}

export async function ensureStore(
  connection: Connection,
  path: string,
  create: boolean,
): Promise<void> {
  if (await connection.read(() => holdsStore(connection, path))) return;
  if (!create) throw missing(path);
  await connection.begin();
  await connection.write(() => {
    if (holdsStore(connection, path)) return;
    // The empty file may be one that the user made.
    chmodSync(path, 0o600);
    connection.run(`PRAGMA store.application_id = ${APPLICATION_ID}`);
    connection.run(`PRAGMA store.user_version = ${VERSION}`);
    for (const table of TABLES) connection.run(table);
  });
  await connection.commit();
}
