import { isogenyMap, mapToCurveSimpleSWU } from '@noble/curves/abstract/hash-to-curve.js';
import type { WeierstrassCurve } from '../weierstrass.js';
import type { MapToCurve } from './noble-weierstrass.js';

/** RFC 9380, section 6.6.2, and 6.6.3 where there is an isogeny. */
export function simplifiedSwu({ parameters, Point }: WeierstrassCurve): MapToCurve {
  const { Z, isogeny } = parameters.hashToCurve;
  const { a, b } = isogeny ?? parameters;
  const { Fp } = Point;
  const map = mapToCurveSimpleSWU(Fp, { A: Fp.create(a), B: Fp.create(b), Z: Fp.create(Z) });
  if (!isogeny) return (u) => Point.fromAffine(map(u));
  const { xNumerator, xDenominator, yNumerator, yDenominator } = isogeny;
  const isoMap = isogenyMap(Fp, [
    [...xNumerator],
    [...xDenominator],
    [...yNumerator],
    [...yDenominator],
  ]);
  return (u) => {
    const { x, y } = map(u);
    return Point.fromAffine(isoMap(x, y));
  };
}
