// A client and a server that share a secret derive the same pad for a round. The client adds it,
// and the server takes it away from the sum of all clients' vectors.

import { ctr } from '@ptk/cipher/aes';
import { assertBytes, assertWhole, checkLimit, integerToBytes, invalid } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { FIELD_ORDER } from './vectors.js';

const MAX_BYTES = 2 ** 28;
const MAX_ELEMENTS = 2 ** 20;
/** So many words of 32 bits add up exactly in a double. */
const MAX_SECRETS = 2 ** 20;

/** 512 bits for an element, which leaves a bias below 2^-128. */
const WORDS = 16;

const sha3 = getHash('sha3-256');
const COUNTER = new Uint8Array(16);

/** It stays in the processor's cache while each secret's stream is added to it. */
const PIECE = 2 ** 18;
let zeros: Uint8Array | undefined;

const KEY = 16;

const asText = (key: Uint8Array): string => Reflect.apply(String.fromCharCode, null, key);

/** For each secret, a key for AES-128: one half of SHA3-256 of the round and the secret. */
function roundKeys(secrets: readonly Uint8Array[], round: number, half: 0 | 1): Uint8Array[] {
  if (!Array.isArray(secrets) || secrets.length === 0) {
    throw invalid('the secrets must be a list of one or more; none would blind nothing');
  }
  checkLimit('the list of secrets', secrets.length, MAX_SECRETS, 'secrets');
  assertWhole(round, 'the round', 0, 2 ** 32 - 1);
  // Each small array that node:crypto sees costs it an allocation, so two serve all secrets.
  const digests = new Uint8Array(2 * KEY * secrets.length);
  let input = new Uint8Array();
  const keys: Uint8Array[] = [];
  for (const secret of secrets) {
    assertBytes(secret, 'a shared secret', undefined, 'ERR_PTK_INVALID_KEY');
    if (secret.length === 0) throw invalid('a shared secret is empty');
    if (input.length !== 4 + secret.length) {
      input = new Uint8Array(4 + secret.length);
      input.set([round >>> 24, round >>> 16, round >>> 8, round]);
    }
    input.set(secret, 4);
    const at = 2 * KEY * keys.length;
    digests.set(sha3.digest(input), at);
    keys.push(digests.subarray(at + KEY * half, at + KEY * half + KEY));
  }
  if (keys.length > 1 && new Set(keys.map(asText)).size < keys.length) {
    throw invalid('a shared secret is repeated, and under XOR its pads would cancel');
  }
  return keys;
}

/** The XOR of each secret's AES-CTR stream. A secret must never blind two vectors in one round. */
export function xorBlinding(
  secrets: readonly Uint8Array[],
  round: number,
  length: number,
): Uint8Array {
  assertWhole(length, 'the length', 0);
  checkLimit('the length', length, MAX_BYTES, 'bytes');
  const keys = roundKeys(secrets, round, 0);
  // CTR is an XOR with the stream, so encrypting the sum so far adds one more.
  function piece(start: number): Uint8Array {
    const counter = start === 0 ? COUNTER : integerToBytes(BigInt(start / 16), 16, 'big-endian');
    zeros ??= new Uint8Array(PIECE);
    return keys.reduce((sum, key) => ctr(key, counter, sum), zeros.subarray(0, length - start));
  }
  if (length <= PIECE) return piece(0);
  const pad = new Uint8Array(length);
  for (let start = 0; start < length; start += PIECE) pad.set(piece(start), start);
  return pad;
}

/**
 * The sum of each secret's elements modulo `FIELD_ORDER`. An element is 64 bytes of an AES-CTR
 * stream, little-endian. This is not ADCNet's, which leaves all elements but the first at 0.
 */
export function fieldBlinding(
  secrets: readonly Uint8Array[],
  round: number,
  length: number,
): bigint[] {
  assertWhole(length, 'the length', 0);
  checkLimit('the length', length, MAX_ELEMENTS, 'elements');
  const keys = roundKeys(secrets, round, 1);
  // The streams are added word by word, and the carries wait until the end.
  const sums = new Float64Array(WORDS * length);
  const blank = new Uint8Array(4 * sums.length);
  for (const key of keys) {
    const { buffer, byteOffset } = ctr(key, COUNTER, blank);
    const stream = new DataView(buffer, byteOffset);
    for (let i = 0; i < sums.length; i++) {
      sums[i] = (sums[i] as number) + stream.getUint32(4 * i, true);
    }
  }
  return Array.from({ length }, (_, element) => {
    let wide = 0n;
    for (let i = WORDS - 1; i >= 0; i--) {
      wide = (wide << 32n) + BigInt(sums[WORDS * element + i] as number);
    }
    return wide % FIELD_ORDER;
  });
}
