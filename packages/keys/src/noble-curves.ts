import { bytesToInteger } from '@ptk/core/internal';
import type { CurveName } from './curves.js';

interface NobleCurve {
  getPublicKey(secret: Uint8Array, compressed: false): Uint8Array;
}

export const LOADERS: Record<CurveName, () => Promise<NobleCurve>> = {
  Ed25519: async () => (await import('@noble/curves/ed25519.js')).ed25519,
  X25519: async () => (await import('@noble/curves/ed25519.js')).x25519,
  Ed448: async () => (await import('@noble/curves/ed448.js')).ed448,
  X448: async () => (await import('@noble/curves/ed448.js')).x448,
  'P-256': async () => (await import('@noble/curves/nist.js')).p256,
  'P-384': async () => (await import('@noble/curves/nist.js')).p384,
  'P-521': async () => (await import('@noble/curves/nist.js')).p521,
  secp256k1: async () => (await import('@noble/curves/secp256k1.js')).secp256k1,
  async BLS12381G2() {
    const { Point } = (await import('@noble/curves/bls12-381.js')).bls12_381.G2;
    // A copy of the generator has no table, which would cost more than this one product.
    const generator = Point.fromAffine(Point.BASE.toAffine());
    // `multiply` refuses what is out of range, where this curve's `Fn.fromBytes` would reduce it.
    return {
      getPublicKey: (secret) => generator.multiply(bytesToInteger(secret, 'big-endian')).toBytes(),
    };
  },
};
