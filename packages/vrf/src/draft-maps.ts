// The maps of draft-irtf-cfrg-vrf-06, which draft 03 shares. They are not those of RFC 9380.
//
// The draft picks one of two candidates by a Legendre symbol. Exactly one of them is on the curve,
// so decoding both picks the same, with the same work either way.

import { concatBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import type { CurvePoint } from '@ptk/group';
import type { SuiteDefinition } from './definition.js';

type EncodeToCurve = SuiteDefinition['encodeToCurve'];

/** Section 5.4.1.2, for edwards25519. */
export const draftElligator2: EncodeToCurve = ({ suite, group, hash }) => {
  const A = 486662n;
  const { reduce, invert } = group.curve.field;
  return (PK, alpha) => {
    const hashString = hash.digest(Uint8Array.of(suite.suiteString, 0x01), PK, alpha); // 1 to 3
    const r = bytesToInteger(hashString.subarray(0, 32), 'little-endian') % 2n ** 255n; // 4 to 7
    // The candidates for final_u are n / d: u = -A / (1 + 2r^2), and -A - u.
    const d = 1n + 2n * r * r;
    const [first, second] = [-A, A - A * d].map((n) => {
      const y = reduce((n - d) * invert(n + d)); // 12
      return group.curve.decodePoint(integerToBytes(y, 32, 'little-endian')); // 13, 14
    });
    return ((first ?? second) as CurvePoint).clearCofactor(); // 15
  };
};

/** Section 5.4.1.3, for the curve y^2 = x^3 + ax + b. */
export function draftSimplifiedSwu({ a, b }: { a: bigint; b: bigint }): EncodeToCurve {
  return ({ suite, group, hash }) => {
    const { reduce, invert } = group.curve.field;
    const minusBOverA = reduce(-b * invert(a));
    return (PK, alpha) => {
      const tString = hash.digest(Uint8Array.of(suite.suiteString, 0x01), PK, alpha); // 1 to 3
      const t = bytesToInteger(tString, 'big-endian'); // 4
      const r = reduce(-t * t); // 5
      const x = reduce(minusBOverA * (1n + invert(r * r + r))); // 6 to 8
      const [first, second] = [x, reduce(r * x)].map((finalX) => {
        const xString = integerToBytes(finalX, group.elementSize - 1, 'big-endian');
        return group.curve.decodePoint(concatBytes(Uint8Array.of(0x02), xString)); // 9 to 12
      });
      return ((first ?? second) as CurvePoint).clearCofactor(); // 13
    };
  };
}
