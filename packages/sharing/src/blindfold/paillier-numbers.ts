// A Paillier key as a dump holds it: the modulus n, the generator g, and the paper's lambda and mu.

import { invert } from '@noble/curves/abstract/modular.js';
import { invalidKey } from '@ptk/core/internal';
import { generatePaillierKey, importPaillierKey, type PaillierKey } from '@ptk/keys/paillier';
import { isRecord } from './attributes.js';

export interface PublicNumbers {
  readonly n: bigint;
  readonly g: bigint;
}

export interface SecretNumbers {
  readonly publicKey: PublicNumbers;
  readonly lambda: bigint;
  readonly mu: bigint;
}

export type PaillierBits = 2048 | 3072 | 4096;

/** Of an 8192-bit number. */
const MAX_DIGITS = 2467;
const [LEAST, BEYOND] = [2n ** 255n, 2n ** 4096n];

export const damagedKey = (): Error =>
  invalidKey('the Paillier key is damaged: its numbers do not belong together');

function readNumber(material: unknown, name: string): bigint {
  const digits = isRecord(material) ? material[name] : undefined;
  const isDecimal = typeof digits === 'string' && digits !== '' && !/\D/.test(digits);
  if (isDecimal && digits.length <= MAX_DIGITS) return BigInt(digits);
  throw invalidKey(`the material of this sum key must have "${name}", as a string of digits`);
}

export function readPublicNumbers(material: unknown): PublicNumbers {
  const [n, g] = [readNumber(material, 'n'), readNumber(material, 'g')];
  if ((n & 1n) === 0n || n < LEAST || n >= BEYOND) {
    throw invalidKey('a Paillier modulus must be odd, and of 256 to 4096 bits');
  }
  if (g <= 1n || g >= n * n) throw damagedKey();
  return Object.freeze({ n, g });
}

export function readSecretNumbers(material: unknown): SecretNumbers {
  const publicKey = readPublicNumbers(material);
  const [lambda, mu] = [readNumber(material, 'l'), readNumber(material, 'm')];
  if (lambda === 0n || lambda >= publicKey.n || mu >= publicKey.n) throw damagedKey();
  return Object.freeze({ publicKey, lambda, mu });
}

/** With g = n + 1, lambda may be the totient, and mu is its inverse. */
export async function generateNumbers(bits: PaillierBits): Promise<SecretNumbers> {
  const { p, q } = (await generatePaillierKey({ bits })).exportSecret();
  const [n, lambda] = [p * q, (p - 1n) * (q - 1n)];
  const publicKey = Object.freeze({ n, g: n + 1n });
  return Object.freeze({ publicKey, lambda, mu: invert(lambda, n) });
}

/** Rounded down, by Newton's method. */
function squareRoot(n: bigint): bigint {
  let root = 1n << BigInt(2 * n.toString(16).length);
  for (let next = (root + n / root) / 2n; next < root; next = (root + n / root) / 2n) root = next;
  return root;
}

/**
 * A dump lacks the primes, which make decryption several times as fast. But lambda divides
 * (p - 1)(q - 1) = n - (p + q - 1), so n modulo lambda gives p + q, and a square root p - q.
 */
export function withPrimes({ publicKey: { n }, lambda }: SecretNumbers): PaillierKey {
  const sum = (n % lambda) + 1n;
  const square = sum * sum - 4n * n;
  const difference = square > 0n ? squareRoot(square) : 0n;
  const [p, q] = [(sum + difference) / 2n, (sum - difference) / 2n];
  if (p * q !== n) throw damagedKey();
  return importPaillierKey({ p, q });
}
