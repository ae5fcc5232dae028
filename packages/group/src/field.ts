import { bytesToInteger, randomBytes } from '@ptk/core';

/** The integers modulo a prime. */
export interface Field {
  readonly order: bigint;
  /** The remainder from 0 to `order` minus 1, for negative integers too. */
  reduce(n: bigint): bigint;
  /** RFC 9380's inv0: the inverse, and 0 for 0. Blinded, so `n` may be secret. */
  invert(n: bigint): bigint;
}

export function primeField(order: bigint): Field {
  const size = Math.ceil(order.toString(16).length / 2);
  const reduce = (n: bigint): bigint => {
    const remainder = n % order;
    return remainder < 0n ? remainder + order : remainder;
  };
  // A call for random bytes costs as much as an inversion, so one call serves many.
  let spare: Uint8Array = new Uint8Array();
  const nextBlind = (): bigint => {
    if (spare.length === 0) spare = randomBytes(64 * size);
    const bytes = spare.subarray(0, size);
    spare = spare.subarray(size);
    return (bytesToInteger(bytes, 'big-endian') % (order - 1n)) + 1n;
  };
  return Object.freeze<Field>({
    order,
    reduce,
    invert(n) {
      const blind = nextBlind();
      return reduce(invertVartime(reduce(n * blind), order) * blind);
    },
  });
}

/**
 * The inverse of `n` modulo `p`, unreduced, by Lehmer's form of the extended Euclidean algorithm.
 * It finds the quotients from the leading bits, in doubles, and so needs far fewer
 * bigint operations than the plain form that @noble/curves has.
 */
function invertVartime(n: bigint, p: bigint): bigint {
  // Throughout, a = s * n and b = t * n modulo p.
  let [a, b, s, t] = [p, n, 0n, 1n];
  let bits = p.toString(16).length * 4;
  while (b !== 0n) {
    const shift = Math.max(0, bits - 50);
    let x = Number(a >> BigInt(shift));
    let y = Number(b >> BigInt(shift));
    let [A, B, C, D] = [1, 0, 0, 1];
    // A quotient is certain while both bounds on the true ratio give it.
    while (y + C !== 0 && y + D !== 0) {
      const q = Math.floor((x + A) / (y + C));
      if (q !== Math.floor((x + B) / (y + D))) break;
      [A, C] = [C, A - q * C];
      [B, D] = [D, B - q * D];
      [x, y] = [y, x - q * y];
    }
    if (B === 0) {
      const q = a / b;
      [a, b, s, t] = [b, a - q * b, t, s - q * t];
    } else {
      const [m00, m01, m10, m11] = [BigInt(A), BigInt(B), BigInt(C), BigInt(D)];
      [a, b] = [m00 * a + m01 * b, m10 * a + m11 * b];
      [s, t] = [m00 * s + m01 * t, m10 * s + m11 * t];
    }
    bits = shift + Math.ceil(Math.log2(Number(a >> BigInt(shift)) + 1));
  }
  return s;
}
