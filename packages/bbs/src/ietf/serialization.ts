// "Serialization", in both drafts. A length is checked, and held to the limit, before any point.

import { concatBytes } from '@ptk/core';
import { integerToBytes } from '@ptk/core/internal';
import {
  type Curve,
  malformed,
  PartReader,
  POINT_SIZE,
  type Point,
  SCALAR_SIZE,
  type Scalar,
} from '../curve.js';

export interface Signature {
  readonly A: Point;
  readonly e: Scalar;
}

export interface Proof {
  readonly Abar: Point;
  readonly Bbar: Point;
  readonly D: Point;
  readonly eHat: Scalar;
  readonly r1Hat: Scalar;
  readonly r3Hat: Scalar;
  readonly mHat: readonly Scalar[];
  readonly c: Scalar;
}

export interface CommitmentWithProof {
  readonly C: Point;
  readonly sHat: Scalar;
  readonly mHat: readonly Scalar[];
  readonly c: Scalar;
}

export function serialize(values: readonly (Point | Scalar | number)[]): Uint8Array {
  return concatBytes(
    ...values.map((value) =>
      typeof value === 'number' ? integerToBytes(BigInt(value), 8, 'big-endian') : value.encode(),
    ),
  );
}

export function octetsToSignature(curve: Curve, octets: Uint8Array): Signature {
  const size = POINT_SIZE + SCALAR_SIZE;
  if (octets.length !== size) {
    throw malformed('signature', `it is ${octets.length} bytes, and one of this suite is ${size}`);
  }
  const read = new PartReader(curve, octets, 'signature');
  return { A: read.point(), e: read.scalar() };
}

/** The number of scalars after the first `floor` bytes. */
function countScalars(name: string, { length }: Uint8Array, floor: number): number {
  const count = (length - floor) / SCALAR_SIZE;
  if (Number.isInteger(count) && count >= 0) return count;
  throw malformed(
    name,
    `it is ${length} bytes, not ${floor} and ${SCALAR_SIZE} for each hidden message`,
  );
}

/** The draft's U. */
export const countUndisclosed = (proof: Uint8Array): number =>
  countScalars('proof', proof, 3 * POINT_SIZE + 4 * SCALAR_SIZE);

export function octetsToProof(curve: Curve, octets: Uint8Array): Proof {
  const U = countUndisclosed(octets);
  const read = new PartReader(curve, octets, 'proof');
  return {
    ...{ Abar: read.point(), Bbar: read.point(), D: read.point() },
    ...{ eHat: read.scalar(), r1Hat: read.scalar(), r3Hat: read.scalar() },
    ...{ mHat: read.scalars(U), c: read.scalar() },
  };
}

/** The blind draft's M. */
export const countCommitted = (commitment: Uint8Array): number =>
  countScalars('commitment', commitment, POINT_SIZE + 2 * SCALAR_SIZE);

export function octetsToCommitment(curve: Curve, octets: Uint8Array): CommitmentWithProof {
  const M = countCommitted(octets);
  const read = new PartReader(curve, octets, 'commitment');
  return { C: read.point(), sHat: read.scalar(), mHat: read.scalars(M), c: read.scalar() };
}
