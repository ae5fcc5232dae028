import type { Fp2, Fp12 } from '@noble/curves/abstract/tower.js';
import type { WeierstrassPoint, WeierstrassPointCons } from '@noble/curves/abstract/weierstrass.js';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import type { Affine, Coordinate, GroupBackend } from '../backend.js';
import { toFieldElements } from '../expand.js';
import { FLAGS, L, order, p, zcashFormat } from '../groups/bls12-381.js';
import type { PairingBackend } from '../pairing/backend.js';
import { nobleBackend, nobleMap } from './noble.js';

function group<F>(
  m: 1 | 2,
  hasher: { Point: WeierstrassPointCons<F>; mapToCurve(u: never): unknown },
  coordinate: (value: F) => Coordinate,
): GroupBackend<WeierstrassPoint<F>> {
  const { compress } = zcashFormat(m);
  const noble = nobleBackend<F, WeierstrassPoint<F>>(`bls12-381-g${m}`, hasher.Point, (uniform) =>
    nobleMap(hasher, toFieldElements(uniform, L, p)),
  );
  const toAffine = (point: WeierstrassPoint<F>): Affine => {
    const { x, y } = point.toAffine();
    return { x: coordinate(x), y: coordinate(y) };
  };
  return {
    ...noble,
    decode: (bytes) => ((bytes[0] as number) & FLAGS.identity ? undefined : noble.decode(bytes)),
    // noble's own would check the subgroup again, which costs half a product.
    encode: (point) => (point.is0() ? noble.encode(point) : compress(toAffine(point))),
    toAffine,
  };
}

export function nobleBls12381(): PairingBackend {
  const { Fp12 } = bls12_381.fields;
  const backend: PairingBackend<WeierstrassPoint<bigint>, WeierstrassPoint<Fp2>, Fp12> = {
    name: 'noble',
    g1: group<bigint>(1, bls12_381.G1, (value) => value),
    g2: group<Fp2>(2, bls12_381.G2, ({ c0, c1 }) => [c0, c1]),
    productOfPairings: (pairs) => bls12_381.pairingBatch(pairs.map(([g1, g2]) => ({ g1, g2 }))),
    gt: {
      identity: Fp12.ONE,
      decode(bytes) {
        try {
          const value = Fp12.fromBytes(bytes);
          return Fp12.eql(Fp12.pow(value, order), Fp12.ONE) ? value : undefined;
        } catch {
          return undefined;
        }
      },
      encode: (value) => Fp12.toBytes(value),
      multiply: (a, b) => Fp12.mul(a, b),
      invert: (value) => Fp12.conjugate(value),
      equals: (a, b) => Fp12.eql(a, b),
      powVartime: (value, exponent) => Fp12.pow(value, exponent),
    },
  };
  return backend;
}
