// The files and streams that flags name. A path of `-` is standard input.

import { createReadStream, existsSync, fstatSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { parseBase64, utf8ToBytes } from '@ptk/core';
import { checkLimit, ioError } from '@ptk/core/internal';
import { redact, usageError } from '../errors.js';
import { inUse } from './out-file.js';

const MAX_KEY_SIZE = 65_536;
/** 32 bytes in base64. */
const SHORTEST_VALUE = 43;

const STDIN = ['-', '/dev/stdin', '/dev/fd/0', '/proc/self/fd/0'];

let stdinTaken = false;

export async function* readChunks(path: string): AsyncGenerator<Buffer> {
  const isStdin = STDIN.includes(path);
  if (isStdin && stdinTaken) {
    throw usageError('two values would come from standard input; give one as a flag or a file');
  }
  stdinTaken ||= isStdin;
  if (!isStdin) inUse.add(path);
  // Node would read a folder there as no bytes.
  if (isStdin && fstatSync(0).isDirectory()) throw usageError('standard input is a folder');
  try {
    yield* isStdin ? process.stdin : createReadStream(path);
  } catch (error) {
    throw ioError(`read ${isStdin ? 'standard input' : path}`, error);
  }
}

let buffers: [Buffer, Buffer] | undefined;

/**
 * Like `readChunks`, but a chunk lasts only until the next, and one file is read at a time. Two
 * buffers take turns, so that the next chunk is read while the caller works on this one.
 */
export async function* readChunksInPlace(path: string): AsyncGenerator<Buffer> {
  if (STDIN.includes(path)) return yield* readChunks(path);
  inUse.add(path);
  buffers ??= [Buffer.allocUnsafe(2 ** 20), Buffer.allocUnsafe(2 ** 20)];
  let [filling, spare] = buffers;
  try {
    const file = await open(path);
    try {
      let next = file.read(filling);
      for (let { bytesRead } = await next; bytesRead > 0; { bytesRead } = await next) {
        [filling, spare] = [spare, filling];
        next = file.read(filling);
        yield spare.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw ioError(`read ${path}`, error);
  }
}

export async function readAll(path: string, limit: number): Promise<Uint8Array> {
  // Pages that are never written take no memory, and joining chunks would hold the input twice.
  let all = new Uint8Array(Math.min(limit, 2 ** 16));
  let size = 0;
  for await (const chunk of (limit > 2 ** 20 ? readChunksInPlace : readChunks)(path)) {
    checkLimit(path === '-' ? 'standard input' : path, size + chunk.length, limit, 'bytes');
    if (size + chunk.length > all.length) {
      const larger = new Uint8Array(Math.min(limit, 64 * (size + chunk.length)));
      larger.set(all.subarray(0, size));
      all = larger;
    }
    all.set(chunk, size);
    size += chunk.length;
  }
  return all.subarray(0, size);
}

/** Whether a message must not show this argument: it names no file, and lacks the look of a name. */
export function mayBeSecret(source: string): boolean {
  const looksLikeName = /^-$|^env:[A-Z_][A-Z\d_]*$|^(?!env:).*\.\w{1,5}$/s.test(source);
  return (!looksLikeName || redact(source) !== source) && !existsSync(source);
}

/** From a path or `env:NAME`, and never from the argument itself, which other users can see. */
export async function readSecret(
  source: string,
  flag = '--key',
  takes = 'a path or env:NAME, never the secret itself',
  limit = MAX_KEY_SIZE,
): Promise<Uint8Array> {
  const name = source.startsWith('env:') ? source.slice(4) : undefined;
  if (name !== undefined && Object.hasOwn(process.env, name)) {
    const value = process.env[name] as string;
    // Node has already replaced the bytes that were not UTF-8, so two keys could become one.
    if (!value.includes('\ufffd')) return utf8ToBytes(value);
    throw usageError(
      `${name} is not valid UTF-8; ${flag.endsWith('passphrase-file') ? 'a passphrase is text' : 'put the key there in hex, or use a file'}`,
    );
  }
  if (mayBeSecret(source)) {
    throw usageError(`${flag} names no file or variable; it takes ${takes}`);
  }
  if (name !== undefined) throw usageError(`the environment variable ${name} is not set`);
  return readAll(source, limit);
}

/** From a file, or the argument itself. */
export async function readPublic(source: string, limit = MAX_KEY_SIZE): Promise<Uint8Array> {
  if (!looksLikeValue(source)) return readAll(source, limit);
  if (!existsSync(source)) return utf8ToBytes(source);
  refuseAmbiguous(source);
  return readAll(source, limit);
}

/** For a value that also names a file. Whoever filled this folder must not be able to replace a pasted key. */
export function refuseAmbiguous(source: string): void {
  if (source.length < SHORTEST_VALUE || isAbsolute(source)) return;
  throw usageError('this is both a value and the name of a file here; for the file, begin with ./');
}

/** What `kms public` writes by default is no key file. */
export function refuseKeyset(flag: string, bytes: Uint8Array): Uint8Array {
  if (!Buffer.from(bytes).includes('"primaryKeyId"')) return bytes;
  throw usageError(`${flag} is a Tink keyset; for its key, run kms public --format jwk`);
}

/** JSON, PEM, a DID, hex, or base64 that is long enough for a key. */
export function looksLikeValue(text: string): boolean {
  if (/^\{|^\[\s*\{|^did:|-----BEGIN |^[\da-fx\s:]*$/i.test(text.trim())) return true;
  return text.length >= SHORTEST_VALUE && parseBase64(text) !== undefined;
}
