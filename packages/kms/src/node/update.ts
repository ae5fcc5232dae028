// Changes to a keyset file, among processes that may run at once and may be killed.

import { constants, type Stats } from 'node:fs';
import { type FileHandle, link, lstat, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { assertOptions, checkLimit, invalid, ioError } from '@ptk/core/internal';
import { openStore } from '@ptk/store';
import { checkChange } from '../changes.js';
import { MAX_SIZE } from '../formats/keyset.js';
import { Keyset, type ReadOptions, ringOf } from '../keyset.js';
import { PROTECTION, type Protection, required, toLock } from '../protection.js';
import { Registry } from '../registry.js';
import { seal, unseal } from '../sealing.js';

export interface UpdateOptions extends ReadOptions {
  /** To write the file under, in place of the protection that it has. */
  readonly newProtection?: Protection | undefined;
}

/**
 * Replaces the keyset in a file by what `change` makes of it, in the same format. When the promise
 * resolves, that is on the disk. Until then the file is whole, as it was or as it will be.
 */
export async function updateKeysetFile(
  path: string,
  options: UpdateOptions,
  change: (keyset: Keyset) => Keyset | Promise<Keyset>,
): Promise<Keyset> {
  assertOptions(options, [...PROTECTION, 'types', 'newProtection']);
  if (typeof path !== 'string' || typeof change !== 'function') {
    throw invalid('updateKeysetFile takes a path, the options and a function');
  }
  const { newProtection } = options;
  if (newProtection !== undefined) assertOptions(newProtection, PROTECTION);
  const lock = toLock(options);
  const newLock = newProtection ? required(toLock(newProtection)) : lock;
  const registry = new Registry(options);

  const target = await realpath(path).catch((error) =>
    Promise.reject(ioError(`read ${path}`, error)),
  );
  const load = async () => {
    const contents = await read(target).catch((error) =>
      Promise.reject(ioError(`read ${path}`, error)),
    );
    return unseal(contents, lock, registry);
  };
  // The passphrase is stretched before the lock is taken, and a wrong one leaves no lock file.
  await load();

  return whileLocked(target, async () => {
    const { ring, format } = await load();
    const keyset = await change(new Keyset(ring));
    await checkChange(ring, ringOf(keyset));
    if (newProtection) await newLock?.assertOutside([keyset]);
    const contents = await seal(ringOf(keyset), newLock, format);
    await replace(target, contents).catch((error) =>
      Promise.reject(ioError(`write ${path}`, error)),
    );
    return keyset;
  });
}

const beside = (target: string, ending: string): string =>
  join(dirname(target), `.${basename(target)}.${ending}`);

async function read(target: string): Promise<Uint8Array> {
  const stats = await stat(target);
  if (!stats.isFile()) throw invalid('a keyset that is to change must be a regular file');
  checkLimit('the keyset', stats.size, MAX_SIZE, 'bytes');
  const file = await open(target);
  return file.readFile().finally(() => file.close());
}

/**
 * Node can't lock a file, and a lock made of a file's existence outlives a process that is killed.
 * SQLite holds the system's own lock, which does not. The lock's file stays: removing it would let
 * two processes hold two locks.
 */
async function whileLocked<T>(target: string, work: () => Promise<T>): Promise<T> {
  const path = beside(target, 'lock');
  await lstat(path).catch(() => createLock(path, target));
  const store = await openStore(path);
  return store.transaction(work).finally(() => store.close());
}

/** Only root can give a file away. Others can keep its group, if they are in it. */
async function share(file: FileHandle, { uid, gid }: Stats, mode: number): Promise<void> {
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => {});
  await file.chmod(mode);
}

/** For all who may write the keyset. Where this fails, the store makes one for this user alone. */
async function createLock(path: string, target: string): Promise<void> {
  const temporary = `${path}.${crypto.randomUUID()}`;
  try {
    const stats = await stat(target);
    const writers = (stats.mode & 0o022) | 0o200;
    await (await openStore(temporary)).close();
    const file = await open(temporary, constants.O_RDWR | (constants.O_NOFOLLOW ?? 0));
    await share(file, stats, writers | (writers << 1)).finally(() => file.close());
    await link(temporary, path);
  } catch {
    // Another process was first, or there are no hard links here.
  } finally {
    await rm(temporary, { force: true }).catch(() => {});
  }
}

/** The temporary file has one name, so that the next change removes what a killed one left. */
async function replace(target: string, contents: string | Uint8Array): Promise<void> {
  const temporary = beside(target, 'tmp');
  const stats = await stat(target);
  await rm(temporary, { force: true });
  try {
    const file = await open(temporary, 'wx', 0o600);
    try {
      await share(file, stats, stats.mode & 0o777);
      await file.writeFile(contents);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
  // Windows can't open a folder.
  if (process.platform === 'win32') return;
  const folder = await open(dirname(target));
  await folder.sync().finally(() => folder.close());
}
