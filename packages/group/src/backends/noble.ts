// The portable back end, and the reference for the others.
import {
  type CurvePoint,
  type CurvePointCons,
  mulAddUnsafe,
  pippenger,
} from '@noble/curves/abstract/curve.js';
import type { GroupBackend } from '../backend.js';

/** From about here, buckets need fewer additions than a table for each point. */
export const PIPPENGER_TERMS = 2048;

/** noble's types describe the bare map, but its function takes integers and clears the cofactor. */
export function nobleMap<P>(hasher: { mapToCurve(u: never): unknown }, u: bigint[]): P {
  return hasher.mapToCurve((u.length === 1 ? u[0] : u) as never) as P;
}

export function nobleBackend<F, P extends CurvePoint<F, P>>(
  group: string,
  Point: CurvePointCons<P>,
  mapToGroup: (uniform: Uint8Array) => P,
): GroupBackend<P> {
  return {
    name: 'noble',
    group,
    generator: Point.BASE,
    identity: Point.ZERO,
    decode(bytes) {
      try {
        return Point.fromBytes(bytes);
      } catch {
        return undefined;
      }
    },
    encode: (point) => point.toBytes(),
    add: (a, b) => (a === b ? a.double() : a.add(b)),
    negate: (point) => point.negate(),
    equals: (a, b) => a.equals(b),
    multiply: (point, scalar) =>
      scalar === 0n || point.is0() ? Point.ZERO : point.multiply(scalar),
    sumOfProductsVartime: (terms) =>
      (terms.length < PIPPENGER_TERMS ? mulAddUnsafe : pippenger)(
        Point,
        terms.map(([point]) => point),
        terms.map(([, scalar]) => scalar),
      ),
    mapToGroup,
  };
}
