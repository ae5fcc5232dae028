// What the key types share: common.proto, and the checks on a key's fields.

import { randomBytes } from '@ptk/core';
import { assertBytes, checkLimit, invalidKey, unsupported } from '@ptk/core/internal';
import type { Prefix } from '../key-type.js';
import { message } from '../proto.js';

export const TINK = 'type.googleapis.com/google.crypto.tink.';
export const ARIES = 'type.hyperledger.org/hyperledger.aries.crypto.tink.';
export const PTK = 'type.ptk/ptk.';

/** HashType. */
export const SHA1 = 1;
export const SHA384 = 2;
export const SHA256 = 3;
export const SHA512 = 4;
export const SHA224 = 5;

export const KeyTemplate = message('KeyTemplate', {
  typeUrl: [1, 'string'],
  value: [2, 'bytes'],
  prefix: [3, 'uint32'],
});

const MAX_KEY_SIZE = 1024;

export const template = (value: Uint8Array, prefix: Prefix = 'TINK') => ({ value, prefix });

/** The format of a type that has no parameters. */
export const BareFormat = message('key format', { version: [1, 'uint32'] });

/** Every key, and every format that has a version, has version 0. */
export function checked<T extends { version: number }>(key: T): T {
  if (key.version === 0) return key;
  throw unsupported(`it has version ${key.version}, and ptk reads version 0`);
}

/** The entry of a table for a number or an enum in a key. */
export function oneOf<T>(what: string, table: Readonly<Record<number, T>>, value: number): T {
  const entry = table[value];
  if (entry !== undefined) return entry;
  throw unsupported(`its ${what} is ${value}, and ptk takes ${Object.keys(table).join(' or ')}`);
}

export function inRange(what: string, value: number, least: number, most = Infinity): number {
  if (value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `${least} to ${most}`;
  throw invalidKey(`its ${what} is ${value} bytes, and must be ${least === most ? least : range}`);
}

/** Tink has no AES-192. */
export const aesBits = (size: number): number => oneOf('AES key size', { 16: 128, 32: 256 }, size);

/** A serialized symmetric key, whose secrets come from `take`. */
export type Build = (format: Uint8Array, take: (size: number) => Uint8Array) => Uint8Array;

function limited(size: number): number {
  checkLimit('the key size', size, MAX_KEY_SIZE, 'bytes');
  return size;
}

/** How many secret bytes a key of this format has in all. */
export function secretSize(build: Build, format: Uint8Array): number {
  let total = 0;
  build(format, (size) => {
    total += limited(size);
    return new Uint8Array(size);
  });
  return total;
}

/** The `generate` and `import` of a symmetric key type. */
export const symmetric = (build: Build) => ({
  build,
  generate: (format: Uint8Array) => build(format, (size) => randomBytes(limited(size))),
  import(format: Uint8Array, secret: unknown): Uint8Array {
    assertBytes(secret, 'the key', secretSize(build, format), 'ERR_PTK_INVALID_KEY');
    let end = 0;
    return build(format, (size) => {
      end += size;
      return secret.subarray(end - size, end);
    });
  },
});
