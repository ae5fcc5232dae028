// Hashing a file of any size in flat memory.
import { existsSync } from 'node:fs';
import type { Hash, Xof } from '@ptk/hash';
import { usageError } from '../errors.js';
import { withProgress } from '../io/progress.js';
import { readChunksInPlace } from '../io/read.js';

export interface Method {
  readonly hash: Hash | Xof;
  /** Of the digest, in bytes. */
  readonly length: number;
  /** BLAKE2X's unknown-length mode. */
  readonly unknownLength: boolean;
}

export function chooseMethod(
  hash: Hash | Xof,
  {
    length = hash.size,
    'unknown-length': unknownLength,
  }: { length?: number; 'unknown-length': boolean },
): Method {
  if (hash.kind === 'hash' && (length !== hash.size || unknownLength)) {
    throw usageError(
      `${hash.id} always gives ${hash.size} bytes; for others, choose an XOF such as shake256`,
    );
  }
  // The library's own limits on the length apply before any file is read.
  if (hash.kind === 'xof' && !unknownLength) hash.create({ length });
  return { hash, length, unknownLength };
}

/** Gives `state` the bytes, or those of the file at that path. */
export async function absorb<State extends { update(data: Uint8Array): State }>(
  state: State,
  source: Uint8Array | string,
): Promise<State> {
  if (typeof source !== 'string') return state.update(source);
  if (source.includes('\ufffd') && !existsSync(source)) {
    throw usageError(`${source}: ptk can't open a name that is not UTF-8; pipe the file in`);
  }
  const isTyped = source === '-' && process.stdin.isTTY;
  for await (const chunk of withProgress(readChunksInPlace(source), !isTyped)) state.update(chunk);
  return state;
}

export async function digestOf(
  { hash, length, unknownLength }: Method,
  source: Uint8Array | string,
): Promise<Uint8Array> {
  if (hash.kind === 'hash') return (await absorb(hash.create(), source)).digest();
  return (await absorb(hash.create(unknownLength ? {} : { length }), source)).read(length);
}
