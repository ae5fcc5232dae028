// A plaintext as bytes: one for its type, and then its value.

import { utf8ToBytes } from '@ptk/core';
import { assertBytes, checkLimit, decryptionFailed, invalid } from '@ptk/core/internal';
import type { Plaintext } from './protocol.js';

const [INTEGER, TEXT, BYTES] = [0, 1, 2];

export const MAX_LENGTH = 4096;

export const isInt32 = (n: bigint): boolean => BigInt.asIntN(32, n) === n;

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function toInteger(plaintext: unknown): bigint {
  if (typeof plaintext !== 'number' && typeof plaintext !== 'bigint') {
    throw invalid('a sum key encrypts integers, and no text or bytes');
  }
  const isWhole = typeof plaintext === 'bigint' || Number.isInteger(plaintext);
  if (isWhole && isInt32(BigInt(plaintext))) return BigInt(plaintext);
  throw invalid('a number must be a 32-bit signed integer, from -2147483648 to 2147483647');
}

/** UTF-8 has no place for half of a surrogate pair, so two texts would become one. */
export function textToBytes(text: string, name: string): Uint8Array {
  if (/\p{Surrogate}/u.test(text)) throw invalid(`${name} holds half of a surrogate pair`);
  return utf8ToBytes(text);
}

export function encode(plaintext: unknown): Uint8Array {
  if (typeof plaintext === 'number' || typeof plaintext === 'bigint') {
    // Eight bytes, little-endian, in two's complement.
    const n = Number(toInteger(plaintext));
    const sign = n >> 31;
    return Uint8Array.of(INTEGER, n, n >> 8, n >> 16, n >> 24, sign, sign, sign, sign);
  }
  const isText = typeof plaintext === 'string';
  if (!isText && !ArrayBuffer.isView(plaintext)) {
    throw invalid('the plaintext must be an integer, a string or a Uint8Array');
  }
  const value = isText ? textToBytes(plaintext, 'the plaintext') : plaintext;
  assertBytes(value, 'the plaintext');
  checkLimit('the plaintext', value.length, MAX_LENGTH, 'bytes');
  const encoded = new Uint8Array(1 + value.length);
  encoded[0] = isText ? TEXT : BYTES;
  encoded.set(value, 1);
  return encoded;
}

/** Refuses what `encode` does not write, as most mixed or damaged shares give. */
export function decode(encoded: Uint8Array): Plaintext {
  const type = encoded.length <= 1 + MAX_LENGTH ? encoded[0] : undefined;
  if (type === BYTES) return encoded.slice(1);
  if (type === INTEGER && encoded.length === 9) {
    let n = 0;
    for (let i = 4; i > 0; i--) n = (n << 8) | (encoded[i] as number);
    if (encoded.every((byte, i) => i < 5 || byte === ((n >> 31) & 0xff))) return BigInt(n);
  }
  try {
    if (type === TEXT) return decoder.decode(encoded.subarray(1));
  } catch {
    // It is not UTF-8.
  }
  throw decryptionFailed();
}
