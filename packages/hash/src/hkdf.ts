// RFC 5869. node:crypto's own has no separate steps, and refuses an info of over 1,024 bytes.

import { concatBytes } from '@ptk/core';
import { assertBytes, assertOptions, checkLength, invalidKey } from '@ptk/core/internal';
import type { Hash } from './hash.js';

export interface ExtractArguments {
  /** The input keying material. A password needs a slow hash instead. */
  readonly secret: Uint8Array;
  readonly salt?: Uint8Array;
}

export interface ExpandArguments {
  /** A uniformly random key of at least the hash's size, such as `hkdfExtract` returns. */
  readonly prk: Uint8Array;
  readonly info?: Uint8Array;
  /** In bytes: the hash's size by default, and at most 255 times that. */
  readonly length?: number;
}

const EMPTY = new Uint8Array();

export interface HkdfArguments extends ExtractArguments, Omit<ExpandArguments, 'prk'> {}

export function hkdf(hash: Hash, args: HkdfArguments): Uint8Array {
  assertOptions(args, ['secret', 'salt', 'info', 'length']);
  const { secret, salt, info, length } = args;
  return expand(hash, { prk: extract(hash, { secret, salt }), info, length });
}

/** Section 2.2. HMAC pads its key with zeros, so no salt is the RFC's salt of zeros. */
export function extract(hash: Hash, args: ExtractArguments): Uint8Array {
  assertOptions(args, ['secret', 'salt']);
  const { secret, salt = EMPTY } = args;
  assertBytes(secret, 'the secret');
  assertBytes(salt, 'the salt');
  return hash.hmac(salt, secret);
}

/** Section 2.3. */
export function expand(hash: Hash, args: ExpandArguments): Uint8Array {
  assertOptions(args, ['prk', 'info', 'length']);
  const { prk, info = EMPTY, length = hash.size } = args;
  assertBytes(prk, 'the pseudorandom key');
  assertBytes(info, 'the info');
  checkLength(`the length of HKDF with ${hash.id}`, length, 255 * hash.size);
  if (prk.length < hash.size) {
    throw invalidKey(
      `the pseudorandom key must be at least ${hash.size} bytes; extract one from the secret first`,
    );
  }
  const okm = new Uint8Array(length);
  let T: Uint8Array = EMPTY;
  for (let i = 1, offset = 0; offset < length; i++, offset += hash.size) {
    T = hash.hmac(prk, concatBytes(T, info, Uint8Array.of(i)));
    okm.set(T.subarray(0, length - offset), offset);
  }
  return okm;
}
