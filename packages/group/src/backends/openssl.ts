// Short Weierstrass curves on node:crypto. OpenSSL multiplies and takes square roots; the cheap
// steps between, such as adding two points, stay with noble, whose points this back end uses.
import { createECDH, ECDH } from 'node:crypto';
import {
  type WeierstrassOpts,
  type WeierstrassPoint,
  type WeierstrassPointCons,
  weierstrass,
} from '@noble/curves/abstract/weierstrass.js';
import { bytesToInteger, concatBytes, integerToBytes } from '@ptk/core';
import type { GroupBackend } from '../backend.js';
import type { GroupDefinition } from '../definition.js';
import { primeField } from '../field.js';
import { type MapToGroup, nobleWeierstrassBackend } from './noble.js';

type Point = WeierstrassPoint<bigint>;

export interface OpensslCurve {
  readonly curveName: string;
  /** noble's class for the curve, or the parameters to make one from. */
  readonly points: WeierstrassPointCons<bigint> | WeierstrassOpts<bigint>;
  /** The map to the curve, or the constant Z where that is the plain simplified SWU. */
  readonly map: MapToGroup<Point> | { readonly Z: bigint };
}

export function opensslBackend(
  definition: GroupDefinition,
  { curveName, points, map }: OpensslCurve,
): GroupBackend<Point> {
  const Point = 'BASE' in points ? points : weierstrass(points);
  const { a, b, p, n } = Point.CURVE();
  const { reduce, invert } = primeField(p);
  const size = Point.Fp.BYTES;
  const ecdh = createECDH(curveName);

  const toBytes = (value: bigint): Uint8Array => integerToBytes(value, size, 'big-endian');
  const toInteger = (bytes: Uint8Array): bigint => bytesToInteger(bytes, 'big-endian');
  const toAffine = (point: Point): { x: bigint; y: bigint } =>
    point.Z === 1n ? { x: point.X, y: point.Y } : point.toAffine(invert(point.Z));
  const fromUncompressed = (bytes: Uint8Array): Point =>
    new Point(toInteger(bytes.subarray(1, 1 + size)), toInteger(bytes.subarray(1 + size)), 1n);

  function decode(bytes: Uint8Array): Point | undefined {
    if (bytes[0] !== 2 && bytes[0] !== 3) return undefined;
    let uncompressed: Uint8Array;
    try {
      uncompressed = ECDH.convertKey(bytes, curveName) as Uint8Array;
    } catch {
      return undefined;
    }
    return fromUncompressed(uncompressed);
  }

  function encode(point: Point): Uint8Array {
    if (point.is0()) return noble.encode(point);
    const { x, y } = toAffine(point);
    return concatBytes(Uint8Array.of(2 + Number(y & 1n)), toBytes(x));
  }

  function multiply(point: Point, k: bigint): Point {
    if (k === 0n || point.is0()) return Point.ZERO;
    if (k === n - 1n) return point.negate();
    ecdh.setPrivateKey(toBytes(k));
    if (point === Point.BASE) return fromUncompressed(ecdh.getPublicKey());

    // ECDH gives x alone. The addition law for P + kP = (k+1)P has y(kP) as its only unknown:
    // 2 y y1 = (a + x x1)(x + x1) + 2b - x2 (x - x1)^2.
    const { x, y } = toAffine(point);
    const peer = concatBytes(Uint8Array.of(4), toBytes(x), toBytes(y));
    const x1 = toInteger(ecdh.computeSecret(peer));
    ecdh.setPrivateKey(toBytes(k + 1n));
    const x2 = toInteger(ecdh.computeSecret(peer));
    const numerator = (a + x * x1) * (x + x1) + 2n * b - x2 * (x - x1) ** 2n;
    return new Point(reduce(2n * y * x1), reduce(numerator), reduce(2n * y));
  }

  /** RFC 9380, section 6.6.2. */
  function simplifiedSwu(Z: bigint): (u: bigint) => Point {
    const minusBOverA = reduce(-b * invert(a));
    const exceptionalX = reduce(b * invert(Z * a));
    return (u) => {
      const Zu2 = reduce(Z * u * u);
      const tv1 = invert(Zu2 * Zu2 + Zu2); // 1
      const x1 = tv1 === 0n ? exceptionalX : reduce(minusBOverA * (1n + tv1)); // 2, 3
      const x2 = reduce(Zu2 * x1); // 5
      // Decompressing takes the root and sets its sign (4, 6 to 9). Both candidates are tried,
      // so that the work does not show which of them is on the curve.
      const sign = Uint8Array.of(2 + Number(u & 1n));
      const [first, second] = [x1, x2].map((x) => decode(concatBytes(sign, toBytes(x))));
      return (first ?? second) as Point;
    };
  }

  const mapToGroup = 'Z' in map ? simplifiedSwu(map.Z) : map;
  const noble = nobleWeierstrassBackend(definition, Point, mapToGroup);
  return {
    ...noble,
    name: 'openssl',
    decode,
    encode,
    multiply,
    sumOfProductsVartime: (terms) =>
      terms.reduce((sum, [point, k]) => sum.add(multiply(point, k)), Point.ZERO),
  };
}
