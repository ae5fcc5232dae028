// BLS12-381 as all three suites use it, and the strict reading of its values.

import { PtkError, toHex } from '@ptk/core';
import { failed, invalidKey } from '@ptk/core/internal';
import type { Element, Scalar as GroupScalar, Pairing } from '@ptk/group';
import { Recent } from './recent.js';

export type Point = Element<'bls12-381-g1'>;
export type KeyPoint = Element<'bls12-381-g2'>;
export type Scalar = GroupScalar<'bls12-381-g1'>;

export const POINT_SIZE = 48;
export const SCALAR_SIZE = 32;

export interface Curve extends Pairing {
  /** The draft's octets_to_pubkey. */
  decodePublicKey(bytes: Uint8Array): KeyPoint;
}

export function createCurve(pairing: Pairing): Curve {
  const keys = new Recent<KeyPoint>(32);
  const decode = (bytes: Uint8Array): KeyPoint => {
    const point = orUndefined(() => pairing.g2.decodeElement(bytes));
    if (point) return point;
    throw invalidKey('the public key is not a point of G2 other than the identity');
  };
  return { ...pairing, decodePublicKey: (bytes) => keys.get(toHex(bytes), () => decode(bytes)) };
}

/** For a decoder whose refusal needs another code or message. */
export function orUndefined<T>(decode: () => T): T | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof PtkError) return undefined;
    throw error;
  }
}

/** Reads the parts of a signature, proof or commitment in turn. The caller checks its length. */
export class PartReader {
  readonly #curve: Curve;
  readonly #name: string;
  #rest: Uint8Array;

  constructor(curve: Curve, bytes: Uint8Array, name: string) {
    this.#curve = curve;
    this.#rest = bytes;
    this.#name = name;
  }

  bytes(length: number): Uint8Array {
    const part = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return part;
  }

  /** In the subgroup, and not the identity. */
  point(): Point {
    const point = orUndefined(() => this.#curve.g1.decodeElement(this.bytes(POINT_SIZE)));
    if (point) return point;
    throw malformed(this.#name, 'a point in it is the identity, or is not in G1');
  }

  /** From 1 to the order minus 1. */
  scalar(): Scalar {
    const scalar = orUndefined(() => this.#curve.g1.decodeScalar(this.bytes(SCALAR_SIZE)));
    if (scalar && !scalar.isZero()) return scalar;
    throw malformed(this.#name, 'a scalar in it is 0, or is not below the order');
  }

  scalars(count: number): Scalar[] {
    return Array.from({ length: count }, () => this.scalar());
  }
}

export const malformed = (name: string, why: string): Error =>
  failed(`the ${name} is malformed: ${why}`);
