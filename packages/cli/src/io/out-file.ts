// `--out`: a file appears whole or not at all, and replaces another only on request.

import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { randomBytes, toHex } from '@ptk/core';
import { ioError } from '@ptk/core/internal';
import { usageError } from '../errors.js';

export interface OutOptions {
  readonly force: boolean;
  /** Makes the file readable by its owner alone. */
  readonly secret?: boolean;
}

/** The files that this process has read, and its stores, which not even `force` replaces. */
export const inUse = new Set<string>();

/** Those that it has begun to write, which it replaces no more than once. */
const begun = new Set<string>();

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

type Write = (data: string | Uint8Array) => void;

/** Hands `fill` a function that writes, and puts the file in place once `fill` has ended well. */
export function writeOutFile<T>(
  path: string,
  options: OutOptions,
  fill: (write: Write) => T | Promise<T>,
): Promise<T> {
  return writeOutFiles([path], options, ([write]) => fill(write as Write));
}

function attempt<R>(path: string, step: () => R): R {
  try {
    return step();
  } catch (error) {
    throw ioError(`write ${path}`, error);
  }
}

/** For files that belong together: none takes its place until all are on the disk. */
export async function writeOutFiles<T>(
  paths: readonly string[],
  options: OutOptions,
  fill: (writers: Write[]) => T | Promise<T>,
): Promise<T> {
  const places = paths.map((path) => {
    const target = attempt(path, () => checkTarget(path, options));
    return { path, target, temporary: join(dirname(target), `.ptk-${toHex(randomBytes(16))}.tmp`) };
  });
  if (new Set(places.map(({ target }) => target)).size < places.length) {
    throw usageError('two of the files to write are links to one');
  }
  for (const { target } of places) begun.add(target);
  const opened: { path: string; file: number }[] = [];
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupted);
    for (const { temporary } of places.slice(0, opened.length)) {
      fs.rmSync(temporary, { force: true });
    }
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupted);
  try {
    let result: T;
    try {
      for (const { path, temporary } of places) {
        const mode = options.secret ? 0o600 : 0o666;
        opened.push({ path, file: attempt(path, () => fs.openSync(temporary, 'wx', mode)) });
      }
      result = await fill(
        opened.map(
          ({ path, file }) =>
            (data) =>
              attempt(path, () => fs.writeFileSync(file, data)),
        ),
      );
      for (const { path, file } of opened) attempt(path, () => fs.fsyncSync(file));
    } finally {
      for (const { file } of opened) fs.closeSync(file);
    }
    // A signal that came during the writing is heard only once the event loop has gone round.
    await nextTurn();
    await nextTurn();
    // `fill` may have opened more files.
    for (const { path } of places) attempt(path, () => refuseAnyOf(inUse, path));
    for (const { path, target, temporary } of places) {
      attempt(path, () => moveIntoPlace(temporary, target, options.force));
    }
    for (const folder of new Set(places.map(({ target }) => dirname(target)))) syncFolder(folder);
    return result;
  } finally {
    cleanUp();
  }
}

/** `--out` and `--public-out`. A refusal of either path leaves both as they were. */
export async function writeKeyPair(
  {
    out,
    'public-out': publicOut,
    force,
  }: Omit<OutOptions, 'secret'> & { out: string; 'public-out'?: string | undefined },
  files: { secret: string | Uint8Array; public: string | Uint8Array },
): Promise<void> {
  if (publicOut !== undefined && isSamePlace(publicOut, out)) {
    throw usageError('--out and --public-out name the same file');
  }
  await writeOutFile(out, { force, secret: true }, async (write) => {
    write(files.secret);
    if (publicOut === undefined) return;
    await writeOutFile(publicOut, { force }, (write) => write(files.public));
  });
}

/** Whether two paths, which need not exist, are one file on some file system. */
export function isSamePlace(a: string, b: string): boolean {
  const place = (path: string): string => {
    const folder = fs.existsSync(dirname(path)) ? fs.realpathSync(dirname(path)) : dirname(path);
    return join(folder, basename(path)).toLowerCase();
  };
  return place(a) === place(b);
}

/** The path to replace: where a symbolic link leads, not the link. */
export function checkTarget(path: string, { force }: OutOptions): string {
  if (path === '-') throw usageError('an output file needs a name; "-" is not one');
  let existing: fs.BigIntStats | undefined;
  try {
    existing = fs.statSync(path, { throwIfNoEntry: false, bigint: true });
    if (!existing) fs.accessSync(dirname(path), fs.constants.W_OK);
  } catch (error) {
    throw ioError(`write ${path}`, error);
  }
  // A link that leads nowhere is still a name that is taken.
  if (!existing && !force && fs.lstatSync(path, { throwIfNoEntry: false }))
    throw alreadyThere(path);
  if (!existing) return path;
  if (!existing.isFile()) throw usageError(`${path} is not a regular file`);
  refuseAnyOf([...inUse, ...begun], path);
  if (!force) throw alreadyThere(path);
  return fs.realpathSync(path);
}

/** Standard input counts too. A file may have several names. */
function refuseAnyOf(others: Iterable<string>, path: string): void {
  const stat = (name: string) => (fs.existsSync(name) ? [fs.statSync(name, { bigint: true })] : []);
  const [file] = stat(path);
  if (!file) return;
  const all = [...[...others].flatMap(stat), fs.fstatSync(0, { bigint: true })];
  if (all.some(({ dev, ino }) => dev === file.dev && ino === file.ino)) {
    throw usageError(`${path} is in use by this command; write to another file`);
  }
}

function moveIntoPlace(temporary: string, target: string, force: boolean): void {
  if (!force) {
    try {
      // Unlike a rename, this fails if the file has appeared since the check.
      fs.linkSync(temporary, target);
      return;
    } catch {
      if (fs.lstatSync(target, { throwIfNoEntry: false })) throw alreadyThere(target);
      // The file system has no hard links.
    }
  }
  fs.renameSync(temporary, target);
}

/** So that the name outlasts a loss of power. Windows and some file systems can't do it. */
function syncFolder(path: string): void {
  let folder: number | undefined;
  try {
    folder = fs.openSync(path, 'r');
    fs.fsyncSync(folder);
  } catch {
    // The file is in place all the same.
  } finally {
    if (folder !== undefined) fs.closeSync(folder);
  }
}

const alreadyThere = (path: string): Error =>
  usageError(`${path} exists; choose another name, or pass --force to replace it`);
