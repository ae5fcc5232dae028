// Key material, at random or from a seed by HKDF-SHA-512.

import { randomBytes } from '@ptk/core';
import { assertBytes, bytesToInteger, integerToBytes, invalidKey } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { textToBytes } from './plaintext.js';
import { MODULUS, shareField } from './protocol.js';

export type Seed = Uint8Array | undefined;

export function readSeed(seed: Uint8Array | string | null | undefined): Seed {
  if (seed === undefined || seed === null) return undefined;
  const bytes = typeof seed === 'string' ? textToBytes(seed, 'the seed') : seed;
  assertBytes(bytes, 'a seed that is no string', undefined, 'ERR_PTK_INVALID_KEY');
  if (bytes.length === 0) throw invalidKey('the seed is empty, so anyone could make this key');
  return bytes;
}

const derive = (secret: Uint8Array, counter: number, length: number): Uint8Array =>
  getHash('sha512').hkdf({
    secret,
    salt: integerToBytes(BigInt(counter), 8, 'little-endian'),
    length,
  });

/** HMAC pads its key with zeros, so the counter 0 is upstream's salt of one zero byte. */
export const materialBytes = (length: number, seed: Seed): Uint8Array =>
  seed ? derive(seed, 0, length) : randomBytes(length);

/** From 1 to the modulus less 1. */
export function nodeMask(node: number, seed: Seed): number {
  if (!seed) return Number(shareField().random());
  const nodeSeed = derive(seed, node, 64);
  for (let attempt = 0; ; attempt++) {
    const candidate = BigInt.asUintN(
      33,
      bytesToInteger(derive(nodeSeed, attempt, 8), 'little-endian'),
    );
    if (candidate < MODULUS - 1n) return Number(candidate) + 1;
  }
}
