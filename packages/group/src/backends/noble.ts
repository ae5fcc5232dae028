// The portable back end, and the reference for the others.
import {
  type CurvePoint,
  type CurvePointCons,
  mulAddUnsafe,
} from '@noble/curves/abstract/curve.js';
import type { WeierstrassPoint, WeierstrassPointCons } from '@noble/curves/abstract/weierstrass.js';
import type { GroupBackend } from '../backend.js';
import type { GroupDefinition } from '../definition.js';

interface Hasher<PointClass> {
  readonly Point: PointClass;
  mapToCurve(u: never): unknown;
}

export interface WeierstrassBackend extends GroupBackend<WeierstrassPoint<bigint>> {
  readonly Point: WeierstrassPointCons<bigint>;
}

export function nobleBackend<P extends CurvePoint<bigint, P>>(
  { id }: GroupDefinition,
  hasher: Hasher<CurvePointCons<P>>,
): GroupBackend<P> {
  const { Point } = hasher;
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
    // noble's types describe the bare map; the function takes one integer and clears the cofactor.
    mapToGroup: (u) => hasher.mapToCurve(u as never) as P,
  };
}

export function nobleWeierstrassBackend(
  definition: GroupDefinition,
  hasher: Hasher<WeierstrassPointCons<bigint>>,
): WeierstrassBackend {
  return {
    ...nobleBackend<WeierstrassPoint<bigint>>(definition, hasher),
    Point: hasher.Point,
    encode: (point) => (point.is0() ? new Uint8Array(definition.elementSize) : point.toBytes(true)),
  };
}
