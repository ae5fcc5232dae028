// The files and streams that flags name. A path of `-` is standard input.
import { createReadStream, existsSync } from 'node:fs';
import { checkLimit, utf8ToBytes } from '@ptk/core';
import { ioError, usageError } from '../errors.js';

const MAX_KEY_SIZE = 65_536;

let stdinTaken = false;

export async function* readChunks(path: string): AsyncGenerator<Buffer> {
  const isStdin = path === '-' || path === '/dev/stdin';
  if (isStdin && stdinTaken) {
    throw usageError('two values would come from standard input; give one as a flag or a file');
  }
  stdinTaken ||= isStdin;
  try {
    yield* isStdin ? process.stdin : createReadStream(path);
  } catch (error) {
    throw ioError(`read ${isStdin ? 'standard input' : path}`, error);
  }
}

export async function readAll(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readChunks(path)) {
    size += chunk.length;
    checkLimit(path === '-' ? 'standard input' : path, size, limit, 'bytes');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** From a path or `env:NAME`, and never from the argument itself, which other users can see. */
export async function readSecret(source: string): Promise<Uint8Array> {
  const name = source.startsWith('env:') ? source.slice(4) : undefined;
  const value = name === undefined ? undefined : process.env[name];
  if (value !== undefined) return utf8ToBytes(value);
  if (looksLikeValue(name ?? source) && !existsSync(source)) {
    throw usageError(
      '--key names no file or variable; it takes a path or env:NAME, never the secret itself',
    );
  }
  if (name !== undefined) throw usageError(`the environment variable ${name} is not set`);
  return readAll(source, MAX_KEY_SIZE);
}

/** From a file if there is one, else the argument itself. */
export async function readPublic(source: string, limit = MAX_KEY_SIZE): Promise<Uint8Array> {
  return looksLikeValue(source) && !existsSync(source)
    ? utf8ToBytes(source)
    : readAll(source, limit);
}

/** JSON, PEM, hex, or base64 that is long enough for a key. The rest is a mistyped path. */
function looksLikeValue(text: string): boolean {
  const trimmed = text.trim();
  if (/^\{|-----BEGIN |^[\da-fx\s:]*$/i.test(trimmed)) return true;
  return /^[\w+/=\s-]{43,}$/.test(trimmed);
}
