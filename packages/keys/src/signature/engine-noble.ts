import type { ECDSA } from '@noble/curves/abstract/weierstrass.js';
import { equalBytes } from '@ptk/core';
import { bytesToInteger } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import type { Key } from '../key.js';
import { LOADERS } from '../noble-curves.js';
import type { Engine } from './engine.js';

const edwards = async () => (await import('@noble/curves/ed25519.js')).ed25519;
const weierstrass = async ({ curve }: Key) => (await LOADERS[curve]()) as ECDSA;

/**
 * RFC 8032, section 5.1.7, without the cofactor. noble's own check has it, and so accepts some
 * signatures that OpenSSL and Go refuse.
 */
async function holdsOnEd25519(A: Uint8Array, signature: Uint8Array, M: Uint8Array) {
  const { Point } = await edwards();
  const R = signature.subarray(0, 32);
  const S = bytesToInteger(signature.subarray(32), 'little-endian');
  if (S >= Point.Fn.ORDER) return false;
  const k = Point.Fn.create(bytesToInteger(getHash('sha512').digest(R, A, M), 'little-endian'));
  try {
    const kA = Point.fromBytes(A, true).multiplyUnsafe(k);
    return equalBytes(Point.BASE.multiplyUnsafe(S).subtract(kA).toBytes(), R);
  } catch {
    return false;
  }
}

export const engine: Engine = {
  async sign(key, message, hash) {
    if (!hash) return (await edwards()).sign(message, key.exportSecret());
    const options = { prehash: false, extraEntropy: true };
    return (await weierstrass(key)).sign(
      getHash(hash).digest(message),
      key.exportSecret(),
      options,
    );
  },

  async holds(key, signature, message, hash) {
    if (!hash) return holdsOnEd25519(key.publicKey, signature, message);
    const digest = getHash(hash).digest(message);
    const options = { prehash: false, lowS: false };
    return (await weierstrass(key)).verify(signature, digest, key.publicKey, options);
  },
};
