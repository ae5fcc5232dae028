import { invert, mod, pow } from '@noble/curves/abstract/modular.js';
import type { Engine } from './engine.js';
import { randomBelow } from './integers.js';

/**
 * Four squarings and one product for each hex digit of the exponent, whatever its value. noble's
 * `pow` skips work for zeros.
 */
function fixedWindowPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  // 1 + modulus stands for 1, and is as long as the other entries.
  const table = [1n + modulus];
  while (table.length < 16) table.push(((table.at(-1) as bigint) * base) % modulus);
  let power = 1n;
  for (const digit of exponent.toString(16)) {
    for (let i = 0; i < 4; i++) power = (power * power) % modulus;
    power = (power * (table[Number.parseInt(digit, 16)] as bigint)) % modulus;
  }
  return power;
}

export const engine: Engine = {
  powers: (modulus) => (base, exponent) => fixedWindowPow(base, exponent, modulus),

  // RFC 8017, section 5.2.1, step 2b.
  rsasp1:
    ({ n, e, p, q, dP, dQ, qInv }) =>
    (m) => {
      const r = randomBelow(n);
      const blinded = (m * pow(r, e, n)) % n;
      const s1 = fixedWindowPow(blinded % p, dP, p);
      const s2 = fixedWindowPow(blinded % q, dQ, q);
      const h = mod((s1 - s2) * qInv, p);
      return ((s2 + q * h) * invert(r, n)) % n;
    },
};
