// The portable back end, and the reference for the others.
import {
  type CurvePoint,
  type CurvePointCons,
  mulAddUnsafe,
} from '@noble/curves/abstract/curve.js';
import type { WeierstrassPoint, WeierstrassPointCons } from '@noble/curves/abstract/weierstrass.js';
import type { GroupBackend } from '../backend.js';
import type { GroupDefinition } from '../definition.js';

/** RFC 9380's clear_cofactor(map_to_curve(u)). */
export type MapToGroup<P> = (u: bigint) => P;

/** noble's types describe the bare map, but its function takes one integer and clears the cofactor. */
export function mapOf<P extends CurvePoint<bigint, P>>(hasher: {
  readonly Point: CurvePointCons<P>;
  mapToCurve(u: never): unknown;
}): MapToGroup<P> {
  return (u) => hasher.mapToCurve(u as never) as P;
}

export function nobleBackend<P extends CurvePoint<bigint, P>>(
  { id }: GroupDefinition,
  Point: CurvePointCons<P>,
  mapToGroup: MapToGroup<P>,
): GroupBackend<P> {
  return {
    name: 'noble',
    group: id,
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
    add: (a, b) => a.add(b),
    negate: (point) => point.negate(),
    equals: (a, b) => a.equals(b),
    multiply: (point, scalar) =>
      scalar === 0n || point.is0() ? Point.ZERO : point.multiply(scalar),
    sumOfProductsVartime: (terms) =>
      mulAddUnsafe(
        Point,
        terms.map(([point]) => point),
        terms.map(([, scalar]) => scalar),
      ),
    clearCofactor: (point) => point.clearCofactor(),
    isSmallOrder: (point) => point.isSmallOrder(),
    isInGroup: (point) => point.isTorsionFree(),
    mapToGroup,
  };
}

export function nobleWeierstrassBackend(
  definition: GroupDefinition,
  Point: WeierstrassPointCons<bigint>,
  mapToGroup: MapToGroup<WeierstrassPoint<bigint>>,
): GroupBackend<WeierstrassPoint<bigint>> {
  return {
    ...nobleBackend<WeierstrassPoint<bigint>>(definition, Point, mapToGroup),
    encode: (point) => (point.is0() ? new Uint8Array(definition.elementSize) : point.toBytes(true)),
  };
}
