import type { GroupId } from './definition.js';
import type { Field } from './field.js';

/** A group of prime order. `Id` keeps the values of two groups apart at compile time. */
export interface Group<Id extends GroupId = GroupId> {
  readonly id: Id;
  /** The name of the back end in use. */
  readonly backend: string;
  readonly order: bigint;
  /** The lengths of the encodings, in bytes. */
  readonly scalarSize: number;
  readonly elementSize: number;
  readonly generator: Element<Id>;
  readonly identity: Element<Id>;
  readonly curve: Curve<Id>;

  /** Refuses a value that is not below the order. */
  decodeScalar(bytes: Uint8Array): Scalar<Id>;
  /** Reduces modulo the order. Untrusted bytes belong in `decodeScalar`. */
  scalarFromInteger(value: bigint): Scalar<Id>;
  /** Uniform, and never zero. */
  randomScalar(): Scalar<Id>;
  /** Takes only canonical encodings of members of the group, and the identity only on request. */
  decodeElement(bytes: Uint8Array, options?: { allowIdentity?: boolean }): Element<Id>;
  /** RFC 9380's hash_to_curve: the group's `_RO_` suite. */
  hashToGroup(message: Uint8Array, dst: Uint8Array | string): Element<Id>;
  /** RFC 9380's encode_to_curve: the group's `_NU_` suite. The result is not uniform. */
  encodeToGroup(message: Uint8Array, dst: Uint8Array | string): Element<Id>;
}

/** An integer modulo the group's order. Printing one does not show its value. */
export interface Scalar<Id extends GroupId = GroupId> {
  readonly group: Id;
  add(other: Scalar<Id>): Scalar<Id>;
  multiply(other: Scalar<Id>): Scalar<Id>;
  encode(): Uint8Array;
}

/** A member of the prime-order group. */
export interface Element<Id extends GroupId = GroupId> extends CurvePoint<Id> {
  add(other: Element<Id>): Element<Id>;
  negate(): Element<Id>;
  /** The scalar may be secret. */
  multiply(scalar: Scalar<Id>): Element<Id>;
}

/**
 * The whole curve that the group lies on, for protocols that, like RFC 9381, are specified over
 * it. Where the cofactor is above 1 it has points outside the group, so prefer `Element`.
 */
export interface Curve<Id extends GroupId = GroupId> {
  /** The field of the coordinates. */
  readonly field: Field;
  /** The point, or undefined unless `bytes` is the canonical encoding of one. */
  decodePoint(bytes: Uint8Array): CurvePoint<Id> | undefined;
  /** For public values only. Each scalar counts as an integer from 0 to the order minus 1. */
  sumOfProductsVartime(terms: readonly (readonly [CurvePoint<Id>, Scalar<Id>])[]): CurvePoint<Id>;
}

/** A point of the curve, which need not be in the group. It can't meet a secret scalar. */
export interface CurvePoint<Id extends GroupId = GroupId> {
  readonly group: Id;
  negate(): CurvePoint<Id>;
  /** The point times the cofactor. */
  clearCofactor(): Element<Id>;
  /** Whether `clearCofactor` would give the identity. */
  isSmallOrder(): boolean;
  isIdentity(): boolean;
  equals(other: CurvePoint<Id>): boolean;
  encode(): Uint8Array;
}
