import type { EdwardsPoint } from '@noble/curves/abstract/edwards.js';
import { ed25519_hasher, ristretto255_hasher } from '@noble/curves/ed25519.js';
import type { GroupBackend } from '../backend.js';
import { toFieldElements } from '../expand.js';
import { nobleBackend, nobleMap } from './noble.js';

export function nobleEdwards25519(): GroupBackend<EdwardsPoint> {
  const { Point } = ed25519_hasher;
  return {
    ...nobleBackend<bigint, EdwardsPoint>('edwards25519', Point, (uniform) =>
      nobleMap(ed25519_hasher, toFieldElements(uniform, 48, Point.Fp.ORDER)),
    ),
    toAffine: (point) => point.toAffine(),
    torsion: {
      clearCofactor: (point) => point.clearCofactor(),
      isSmallOrder: (point) => point.isSmallOrder(),
      isInGroup: (point) => point.isTorsionFree(),
    },
  };
}

export function nobleRistretto255(): GroupBackend {
  const { Point, deriveToCurve } = ristretto255_hasher;
  return nobleBackend('ristretto255', Point, deriveToCurve as NonNullable<typeof deriveToCurve>);
}
