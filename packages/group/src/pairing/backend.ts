import type { GroupBackend } from '../backend.js';

/** The arithmetic under a pairing. `T` is a member of GT in the back end's own form. */
export interface PairingBackend<P = unknown, Q = unknown, T = unknown> {
  readonly name: string;
  readonly g1: GroupBackend<P>;
  readonly g2: GroupBackend<Q>;
  readonly gt: GtBackend<T>;
  /** The product of the pairings of one or more pairs, in which no point is the identity. */
  productOfPairings(pairs: readonly (readonly [P, Q])[]): T;
}

export interface GtBackend<T = unknown> {
  readonly identity: T;
  /** A member of GT, from its one canonical encoding. `bytes` has the right length. */
  decode(bytes: Uint8Array): T | undefined;
  encode(value: T): Uint8Array;
  multiply(a: T, b: T): T;
  invert(value: T): T;
  equals(a: T, b: T): boolean;
  /** The exponent is public, and from 1 to the order minus 1. */
  powVartime(value: T, exponent: bigint): T;
}
