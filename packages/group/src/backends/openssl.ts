// Short Weierstrass curves on node:crypto. OpenSSL multiplies and takes square roots; the cheap
// steps between, such as adding two points, stay with noble, whose points this back end uses.

import { createECDH, ECDH } from 'node:crypto';
import { integerToBytes } from '@ptk/core/internal';
import { type GroupBackend, sumSeparately } from '../backend.js';
import { fieldOfKnownPrime } from '../field.js';
import { sec1 } from '../formats.js';
import type { OpensslCurve, WeierstrassCurve } from '../weierstrass.js';
import { PIPPENGER_TERMS } from './noble.js';
import {
  type LiftX,
  type MapToCurve,
  nobleWeierstrassBackend,
  type Point,
} from './noble-weierstrass.js';
import { byKeyAgreement, byKeyDerivation } from './openssl-products.js';

export async function opensslBackend(
  curve: WeierstrassCurve,
  { name, optimised, slowGenerator }: OpensslCurve,
  loadNobleMap: () => Promise<MapToCurve>,
): Promise<GroupBackend<Point>> {
  const { parameters, Point } = curve;
  const liftX = name === undefined ? undefined : liftXByDecompressing(curve, name);
  const map =
    liftX && !parameters.hashToCurve.isogeny ? simplifiedSwu(curve, liftX) : await loadNobleMap();
  const noble = nobleWeierstrassBackend(curve, map, liftX);
  const product = name && optimised ? byKeyAgreement(curve, name) : byKeyDerivation(curve);
  const multiplyBase =
    name && !slowGenerator ? publicKeyOf(curve, name) : (k: bigint) => Point.BASE.multiply(k);

  // Some builds refuse curves that are spelled out, and then this back end must not load.
  const twice = Point.BASE.double();
  if (!optimised && !product(noble.toAffine(twice), 2n).equals(twice.double())) {
    throw new Error('OpenSSL does not take explicit curve parameters');
  }

  function multiply(point: Point, k: bigint): Point {
    if (k === 0n || point.is0()) return Point.ZERO;
    return point === Point.BASE ? multiplyBase(k) : product(noble.toAffine(point), k);
  }

  // Beyond this, noble's sum wins by sharing its doublings among the terms.
  const separateProductsUpTo = optimised ? PIPPENGER_TERMS - 1 : 2;
  const backend: GroupBackend<Point> = {
    ...noble,
    name: 'openssl',
    multiply,
    separateProductsUpTo,
    sumOfProductsVartime: (terms) =>
      terms.length <= separateProductsUpTo
        ? sumSeparately(backend, terms)
        : noble.sumOfProductsVartime(terms),
  };
  return backend;
}

function publicKeyOf({ Point }: WeierstrassCurve, name: string): (k: bigint) => Point {
  const { uncompressed } = sec1(Point.Fp.BYTES);
  const ecdh = createECDH(name);
  return (k) => {
    ecdh.setPrivateKey(integerToBytes(k, Point.Fn.BYTES, 'big-endian'));
    return Point.fromAffine(uncompressed.parse(ecdh.getPublicKey()));
  };
}

function liftXByDecompressing({ Point }: WeierstrassCurve, name: string): LiftX {
  const { compress, uncompressed } = sec1(Point.Fp.BYTES);
  return (x, yIsOdd) => {
    let bytes: Uint8Array;
    try {
      bytes = ECDH.convertKey(compress({ x, y: yIsOdd ? 1n : 0n }), name) as Uint8Array;
    } catch {
      return undefined;
    }
    return Point.fromAffine(uncompressed.parse(bytes));
  };
}

/** RFC 9380, section 6.6.2. */
function simplifiedSwu({ parameters }: WeierstrassCurve, liftX: LiftX): MapToCurve {
  const { p, a, b } = parameters;
  const { Z } = parameters.hashToCurve;
  const { reduce, invert } = fieldOfKnownPrime(p);
  const minusBOverA = reduce(-b * invert(a));
  const exceptionalX = reduce(b * invert(Z * a));
  return (u) => {
    const Zu2 = reduce(Z * u * u);
    const tv1 = invert(Zu2 * Zu2 + Zu2); // 1
    const x1 = tv1 === 0n ? exceptionalX : reduce(minusBOverA * (1n + tv1)); // 2, 3
    const x2 = reduce(Zu2 * x1); // 5
    // Lifting takes the root and sets its sign (4, 6 to 9). Both candidates are tried, so that
    // the work does not show which of them is on the curve.
    const [first, second] = [x1, x2].map((x) => liftX(x, u % 2n === 1n));
    return (first ?? second) as Point;
  };
}
