type Remainder = readonly [c0: bigint, c1: bigint, c2: bigint];

/**
 * Whether f = x^3 + ax + b has a root modulo the prime `p`. Modulo an irreducible cubic, the map
 * from x to x^p has order 3. With one root its order is 2, with three it is 1, and with a repeated
 * root it never leads back to x.
 */
export function cubicHasRoot(a: bigint, b: bigint, p: bigint): boolean {
  /** Modulo f, where x^3 = -ax - b. */
  function multiply([u0, u1, u2]: Remainder, [v0, v1, v2]: Remainder): Remainder {
    const [c3, c4] = [u1 * v2 + u2 * v1, u2 * v2];
    return [
      (u0 * v0 - b * c3) % p,
      (u0 * v1 + u1 * v0 - a * c3 - b * c4) % p,
      (u0 * v2 + u1 * v1 + u2 * v0 - a * c4) % p,
    ];
  }

  function toPowerP(base: Remainder): Remainder {
    let power: Remainder = [1n, 0n, 0n];
    for (const bit of p.toString(2)) {
      power = multiply(power, power);
      if (bit === '1') power = multiply(power, base);
    }
    return power;
  }

  const isX = ([c0, c1, c2]: Remainder): boolean => c0 === 0n && (c1 - 1n) % p === 0n && c2 === 0n;
  const once = toPowerP([0n, 1n, 0n]);
  return isX(once) || !isX(toPowerP(toPowerP(once)));
}
