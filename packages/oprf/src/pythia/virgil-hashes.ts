// Virgil's hashes to the curves: from x = SHA-384(message), add 1 until x is on the curve. The
// number of tries depends on the message. They pass through points outside the groups, so they run
// on noble.
import { bls12_381 } from '@noble/curves/bls12-381.js';
import type { Affine } from '@ptk/group';
import { getHash } from '@ptk/hash';
import { toInteger } from './virgil-encodings.js';

const { Fp, Fp2 } = bls12_381.fields;
const G1_COFACTOR = 0x396c8c005555e1568c00aaab0000aaabn;
const HALF = (Fp.ORDER + 1n) / 2n;

/** The root that Virgil takes, if there is one. */
function sqrt(a: bigint): bigint | undefined {
  const root = Fp.pow(a, (Fp.ORDER + 1n) / 4n);
  return Fp.sqr(root) === a ? root : undefined;
}

function firstPoint<P>(message: Uint8Array, lift: (x: bigint) => P | undefined): P {
  for (let x = Fp.create(toInteger(getHash('sha384').digest(message))); ; x = Fp.add(x, 1n)) {
    const point = lift(x);
    if (point) return point;
  }
}

export function H1(message: Uint8Array): Affine {
  const point = firstPoint(message, (x) => {
    const y = sqrt(Fp.create(x ** 3n + 4n));
    return y === undefined ? undefined : bls12_381.G1.Point.fromAffine({ x, y });
  });
  return point.multiplyUnsafe(G1_COFACTOR).toAffine();
}

export function H2(message: Uint8Array): Affine {
  const point = firstPoint(message, (x) => {
    // y^2 = x^3 + 4 (1 + i) = a0 + a1 i, which has a root exactly when its norm has.
    const [a0, a1] = [Fp.create(x ** 3n + 4n), 4n];
    const n = sqrt(Fp.create(a0 ** 2n + a1 ** 2n));
    if (n === undefined) return undefined;
    const c0 = (sqrt(Fp.create((a0 + n) * HALF)) ?? sqrt(Fp.create((a0 - n) * HALF))) as bigint;
    const y = Fp2.create({ c0, c1: Fp.div(a1, Fp.add(c0, c0)) });
    return bls12_381.G2.Point.fromAffine({ x: Fp2.create({ c0: x, c1: 0n }), y });
  });
  const { x, y } = point.clearCofactor().toAffine();
  return { x: [x.c0, x.c1], y: [y.c0, y.c1] };
}
