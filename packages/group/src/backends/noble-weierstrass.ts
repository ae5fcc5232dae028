import type { WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js';
import type { Affine, GroupBackend } from '../backend.js';
import { toFieldElements } from '../expand.js';
import { fieldOfKnownPrime } from '../field.js';
import type { WeierstrassCurve } from '../weierstrass.js';
import { nobleBackend } from './noble.js';

export type Point = WeierstrassPoint<bigint>;
export type MapToCurve = (u: bigint) => Point;
/** The point with this x, which is reduced, and this parity of y. */
export type LiftX = (x: bigint, yIsOdd: boolean) => Point | undefined;

export interface WeierstrassBackend extends GroupBackend<Point> {
  toAffine(point: Point): Affine<bigint>;
}

export function nobleWeierstrassBackend(
  curve: WeierstrassCurve,
  map: MapToCurve,
  liftX: LiftX = liftXBySquareRoot(curve),
): WeierstrassBackend {
  const { parameters, format, Point } = curve;
  const { id, p, hashToCurve } = parameters;
  const { invert } = fieldOfKnownPrime(p);
  const toAffine = (point: Point): Affine<bigint> =>
    point.Z === 1n ? { x: point.X, y: point.Y } : point.toAffine(invert(point.Z));
  const mapToGroup = (uniform: Uint8Array): Point =>
    map(toFieldElements(uniform, hashToCurve.L, p)[0] as bigint);
  return {
    ...nobleBackend<bigint, Point>(id, Point, mapToGroup),
    decode(bytes) {
      const parts = format.split(bytes);
      return parts && parts.x < p ? liftX(parts.x, parts.yIsOdd) : undefined;
    },
    encode: (point) =>
      point.is0() ? new Uint8Array(format.size) : format.compress(toAffine(point)),
    toAffine,
  };
}

/** A curve of prime order has no point with y = 0, so both parities exist. */
function liftXBySquareRoot({ parameters: { a, b }, Point }: WeierstrassCurve): LiftX {
  const { Fp } = Point;
  return (x, yIsOdd) => {
    let y: bigint;
    try {
      y = Fp.sqrt(Fp.create(x ** 3n + a * x + b));
    } catch {
      return undefined;
    }
    return new Point(x, (y % 2n === 1n) === yIsOdd ? y : Fp.neg(y), 1n);
  };
}
