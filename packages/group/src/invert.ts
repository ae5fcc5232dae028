/**
 * The inverse of `n` modulo `p`, unreduced, by Lehmer's form of the extended Euclidean algorithm.
 * It finds the quotients from the leading bits, in doubles, and so needs far fewer
 * bigint operations than the plain form that @noble/curves has.
 */
export function invertVartime(n: bigint, p: bigint): bigint {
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
