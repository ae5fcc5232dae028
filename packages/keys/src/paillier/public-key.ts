// Paillier's cryptosystem (Eurocrypt 1999), with g = n + 1.

import { checkLimit, invalid, invalidKey } from '@ptk/core/internal';
import { engine } from '#factoring';
import { bitLength, randomBelow } from '../factoring/integers.js';

/**
 * Plaintexts are integers modulo `n`, and ciphertexts modulo its square. Anyone can change a
 * ciphertext. Only `encrypt` and `rerandomize` add randomness, so whoever knows the arguments of
 * `add` or `multiply` can recognise the result.
 */
export interface PaillierPublicKey {
  readonly n: bigint;
  /** The plaintext is from 0 to `n` minus 1. */
  encrypt(plaintext: bigint): bigint;
  /** A ciphertext of the sum of the two plaintexts. */
  add(a: bigint, b: bigint): bigint;
  /** A ciphertext of the plaintext times `factor`, which is from 0 to `n` minus 1. It may be secret. */
  multiply(ciphertext: bigint, factor: bigint): bigint;
  /** A ciphertext of the same plaintext, which can't be told from a fresh one. */
  rerandomize(ciphertext: bigint): bigint;
}

const MIN_BITS = 2048;
const MAX_BITS = 4096;

function assertWithin(name: string, value: bigint, least: bigint, below: bigint, bound: string) {
  if (typeof value === 'bigint' && value >= least && value < below) return;
  throw invalid(`${name} must be a bigint, at least ${least} and below ${bound}`);
}

export const assertPlaintext = (m: bigint, n: bigint): void =>
  assertWithin('a Paillier plaintext', m, 0n, n, 'the modulus');

export const assertCiphertext = (c: bigint, nSquared: bigint): void =>
  assertWithin('a Paillier ciphertext', c, 1n, nSquared, 'the square of the modulus');

/** Nothing in `n` shows that it is the product of two primes. */
export function importPaillierPublicKey(n: bigint): PaillierPublicKey {
  if (typeof n !== 'bigint' || n % 2n !== 1n || bitLength(n) < MIN_BITS) {
    throw invalidKey(`a Paillier modulus must be an odd bigint of ${MIN_BITS} bits or more`);
  }
  checkLimit('a Paillier modulus', bitLength(n), MAX_BITS, 'bits');
  const nSquared = n * n;
  const pow = engine.powers(nSquared);
  const randomized = (c: bigint): bigint => (c * pow(randomBelow(n), n)) % nSquared;

  return Object.freeze<PaillierPublicKey>({
    n,
    encrypt(m) {
      assertPlaintext(m, n);
      return randomized(1n + m * n); // g^m = 1 + m n
    },
    add(a, b) {
      assertCiphertext(a, nSquared);
      assertCiphertext(b, nSquared);
      return (a * b) % nSquared;
    },
    multiply(c, factor) {
      assertCiphertext(c, nSquared);
      assertWithin('the factor', factor, 0n, n, 'the modulus');
      return pow(c, factor);
    },
    rerandomize(c) {
      assertCiphertext(c, nSquared);
      return randomized(c);
    },
  });
}
