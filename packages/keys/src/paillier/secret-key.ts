// Chinese remaindering, as in Paillier's paper.

import { mod } from '@noble/curves/abstract/modular.js';
import { assertOptions, decryptionFailed, invalidKey } from '@ptk/core/internal';
import { engine } from '#factoring';
import { chosenBits, type SizeOption } from '../factoring/bits.js';
import { bitLength, generateRsaNumbers, randomBelow } from '../factoring/integers.js';
import {
  assertCiphertext,
  assertPlaintext,
  importPaillierPublicKey,
  type PaillierPublicKey,
} from './public-key.js';

export interface Primes {
  readonly p: bigint;
  readonly q: bigint;
}

/** Printing it does not show the primes. */
export interface PaillierKey {
  readonly publicKey: PaillierPublicKey;
  /** Like the public key's, in about a quarter of the time. */
  encrypt(plaintext: bigint): bigint;
  /** From 0 to `n` minus 1. */
  decrypt(ciphertext: bigint): bigint;
  exportSecret(): Primes;
}

/** The work modulo the prime `p`, where `q` is the other. */
function half(p: bigint, q: bigint) {
  const pSquared = p * p;
  const pow = engine.powers(pSquared);
  // Fermat gives the inverse only if p is prime, so this also finds a damaged key.
  const qInverse = pow(q % p, p - 2n) % p;
  if ((qInverse * q) % p !== 1n) throw invalidKey('p and q must be two different primes');
  const h = p - qInverse; // 1 / L(g^(p-1) mod p^2)
  return {
    qInverse,
    /** The inverse of q^2 modulo p^2, by one step of Newton's method. */
    qSquaredInverse: mod(qInverse * (2n - q * qInverse), pSquared) ** 2n % pSquared,
    /** As uniform as r^n: q is prime to p - 1, and r^p modulo p^2 depends on r modulo p alone. */
    randomResidue: (): bigint => pow(randomBelow(p), p),
    decrypt(c: bigint): bigint {
      const u = pow(c % pSquared, p - 1n);
      if (u % p !== 1n) throw decryptionFailed();
      return (((u - 1n) / p) * h) % p;
    },
  };
}

export function importPaillierKey(primes: Primes): PaillierKey {
  assertOptions(primes, ['p', 'q']);
  const { p, q } = primes;
  if (typeof p !== 'bigint' || typeof q !== 'bigint' || p < 0n || q < 0n) {
    throw invalidKey('p and q must be positive bigints');
  }
  const publicKey = importPaillierPublicKey(p * q);
  const { n } = publicKey;
  if (Math.abs(bitLength(p) - bitLength(q)) > 1 || (p - 1n) % q === 0n || (q - 1n) % p === 0n) {
    throw invalidKey(
      'p and q must be of about one length, and neither may divide the other less 1',
    );
  }
  const [modP, modQ] = [half(p, q), half(q, p)];
  const nSquared = n * n;

  return Object.freeze<PaillierKey>({
    publicKey,
    encrypt(m) {
      assertPlaintext(m, n);
      const [rP, rQ] = [modP.randomResidue(), modQ.randomResidue()];
      const residue = rQ + q * q * mod((rP - rQ) * modP.qSquaredInverse, p * p);
      return ((1n + m * n) * residue) % nSquared;
    },
    decrypt(ciphertext) {
      assertCiphertext(ciphertext, nSquared);
      // A random addend keeps the time from showing a plaintext that is 0, or small.
      const mask = randomBelow(n);
      const c = (ciphertext * (1n + mask * n)) % nSquared;
      const [mP, mQ] = [modP.decrypt(c), modQ.decrypt(c)];
      return mod(mQ + q * mod((mP - mQ) * modP.qInverse, p) - mask, n);
    },
    exportSecret: () => ({ p, q }),
  });
}

export async function generatePaillierKey(options?: SizeOption): Promise<PaillierKey> {
  const { p, q } = await generateRsaNumbers(chosenBits(options));
  return importPaillierKey({ p, q });
}
