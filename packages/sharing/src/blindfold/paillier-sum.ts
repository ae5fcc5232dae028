// The sum operation on one node: Paillier, with any generator g. A ciphertext is g^m r^n modulo n^2,
// in hex. For the integer x, m is x modulo n, or in the `offset` encoding x + 2^31.

import { invert, mod, pow } from '@noble/curves/abstract/modular.js';
import { decryptionFailed, invalid, invalidKey, once } from '@ptk/core/internal';
import { importPaillierPublicKey } from '@ptk/keys/paillier';
import {
  damagedKey,
  type PublicNumbers,
  type SecretNumbers,
  withPrimes,
} from './paillier-numbers.js';
import { toInteger } from './plaintext.js';
import type { Protocol, Term } from './protocol.js';

/** `modular` is the default. `offset` is that of @nillion/blindfold 0.1.0. */
export type PaillierEncoding = 'modular' | 'offset';

type Encoding = PaillierEncoding | undefined;

/** Those of a ciphertext under a modulus of 4096 bits. Upstream pads to it under any modulus. */
const DIGITS = 2048;
const OFFSET = 2n ** 31n;
/** Added to a 32-bit integer, it makes an exponent of 33 bits, whatever the sign and the size. */
const LIFT = 3n * 2n ** 31n;
/** A wrong key or a damaged ciphertext gives a number of about the size of n. */
const MAX_TOTAL = 2n ** 128n;
const LEAST_SAFE = 2n ** 2047n;

const offsetOf = (encoding: Encoding): bigint => (encoding === 'offset' ? OFFSET : 0n);

const write = (c: bigint, encoding: Encoding): string =>
  c.toString(16).padStart(encoding === 'offset' ? 0 : DIGITS, '0');

const foreign = (): Error => invalid('a ciphertext is damaged, or belongs to another key');

function read(ciphertext: unknown, n: bigint, nSquared: bigint, failure: () => Error): bigint {
  if (typeof ciphertext !== 'string' || !/^[\da-f]{1,2048}$/i.test(ciphertext)) {
    throw invalid(`a sum key for one node takes a string of up to ${DIGITS} hex digits`);
  }
  const c = BigInt(`0x${ciphertext}`);
  // A multiple of n is no ciphertext, and neither is any total that it enters.
  if (c >= nSquared || c % n === 0n) throw failure();
  return c;
}

/** Modulo n^2: Euclid's algorithm modulo n, and a step of Newton's method. */
function inverse(c: bigint, n: bigint, failure: () => Error): bigint {
  try {
    const x = invert(c, n);
    return mod(x * (2n - c * x), n * n);
  } catch {
    throw failure();
  }
}

function assertSafeModulus(n: bigint): void {
  if (n >= LEAST_SAFE) return;
  throw invalidKey('a Paillier key of under 2048 bits is too weak; decrypt, and use a new key');
}

export function paillierPublic({ n, g }: PublicNumbers, encoding: Encoding): Protocol {
  const nSquared = n * n;
  const offset = offsetOf(encoding);
  const key = once(() => {
    assertSafeModulus(n);
    return importPaillierPublicKey(n);
  });
  const gInverse = once(() => inverse(g, n, damagedKey));
  const lowered = once(() => key().multiply(gInverse(), LIFT - offset));
  const gToOffset = once(() => key().multiply(g, offset));

  /** The product of the ciphertexts, each to the power of its factor. */
  function product(terms: readonly (readonly [factor: bigint, c: bigint])[]): bigint {
    let [above, below] = [1n, 1n];
    for (const [factor, c] of terms) {
      const size = (factor < 0n ? -factor : factor) % n;
      const power = size === 1n ? c : key().multiply(c, size);
      if (factor < 0n) below = (below * power) % nSquared;
      else above = (above * power) % nSquared;
    }
    return below === 1n ? above : (above * inverse(below, n, foreign)) % nSquared;
  }

  return {
    encrypt(plaintext) {
      const lifted = toInteger(plaintext) + LIFT;
      const { add, multiply, rerandomize } = key();
      return write(rerandomize(add(multiply(g, lifted), lowered())), encoding);
    },
    total(terms: readonly Term[]) {
      const parsed = terms.map(
        ([factor, summand]) => [factor, read(summand, n, nSquared, foreign)] as const,
      );
      // Each term brings the offset along, times its factor, and the result must hold it once.
      const missing = terms.reduce((count, [factor]) => count - factor, 1n);
      if (offset !== 0n) parsed.push([missing, gToOffset()]);
      return write(product(parsed), encoding);
    },
  };
}

/** The key's own work, on m. It throws unless the numbers belong together. */
function checkedSecret(numbers: SecretNumbers) {
  const { publicKey, lambda, mu } = numbers;
  const { n, g } = publicKey;
  const key = n < LEAST_SAFE ? undefined : withPrimes(numbers);
  // g = (n + 1)^a r^n for some a, so `key`, whose generator is n + 1, deals in a m.
  const aInverse = (lambda * mu) % n;

  function decrypt(c: bigint): bigint {
    if (key) return (key.decrypt(c) * aInverse) % n;
    const u = pow(c, lambda, n * n);
    if (u % n !== 1n) throw decryptionFailed();
    return (((u - 1n) / n) * mu) % n;
  }

  let a = 1n;
  try {
    if (key && g !== n + 1n) a = key.decrypt(g);
    if ((key ? (a * aInverse) % n : decrypt(g)) !== 1n) throw damagedKey();
  } catch {
    throw damagedKey();
  }
  return {
    decrypt,
    encrypt(m: bigint): bigint {
      assertSafeModulus(n);
      return (key as NonNullable<typeof key>).encrypt(mod(a * m, n));
    },
  };
}

export function paillierSecret(numbers: SecretNumbers, encoding: Encoding): Protocol {
  const { n } = numbers.publicKey;
  const offset = offsetOf(encoding);
  const { encrypt, decrypt } = checkedSecret(numbers);
  return {
    ...paillierPublic(numbers.publicKey, encoding),
    encrypt: (plaintext) => write(encrypt(toInteger(plaintext) + offset), encoding),
    decrypt(ciphertext) {
      const m = decrypt(read(ciphertext, n, n * n, decryptionFailed));
      const x = mod(m - offset + MAX_TOTAL, n) - MAX_TOTAL;
      if (x >= MAX_TOTAL) throw decryptionFailed();
      // Version 0.1.0 has keys of 2048 bits, and does not pad.
      const mayBeOffset = encoding === undefined && (ciphertext as string).length <= DIGITS / 2;
      if (mayBeOffset && x >= OFFSET) {
        throw invalid(
          'this may be a ciphertext of @nillion/blindfold 0.1.0; load the key with paillierEncoding "offset" if so, and "modular" if not',
        );
      }
      return x;
    },
  };
}
