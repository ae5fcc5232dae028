// In all of these, `Id` keeps the values of two groups apart at compile time.
import type { Hash, Xof } from '@ptk/hash';
import type { Affine, Coordinate } from './backend.js';
import type { Dst } from './expand.js';
import type { Field } from './field.js';

/** A group of prime order. */
export interface Group<Id extends string = string> extends GroupDecoding<Id>, GroupHashing<Id> {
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

  /** Uniform, and never zero. */
  randomScalar(): Scalar<Id>;
  /** The sum of each element times its scalar. The scalars may be secret. */
  sumOfProducts(terms: readonly (readonly [Element<Id>, Scalar<Id>])[]): Element<Id>;
  /** The same for public scalars only, and faster. */
  sumOfProductsVartime(terms: readonly (readonly [Element<Id>, Scalar<Id>])[]): Element<Id>;
}

export interface EncodeOptions {
  /** `false` is the form with both coordinates, on the SEC 1 and BLS12-381 groups. */
  readonly compressed?: boolean;
}

export interface DecodeOptions extends EncodeOptions {
  readonly allowIdentity?: boolean;
}

export interface GroupDecoding<Id extends string = string> {
  /** Refuses a value that is not below the order. */
  decodeScalar(bytes: Uint8Array): Scalar<Id>;
  /** `decodeScalar`, from hex. */
  scalarFromHex(text: string): Scalar<Id>;
  /** Reduces modulo the order. Untrusted bytes belong in `decodeScalar`. */
  scalarFromInteger(value: bigint | number): Scalar<Id>;
  /** Reduces uniform bytes, at least 8 more than `scalarSize`, in the byte order of a scalar. */
  scalarFromWideBytes(bytes: Uint8Array): Scalar<Id>;
  /** Takes only canonical encodings of members of the group, and the identity only on request. */
  decodeElement(bytes: Uint8Array, options?: DecodeOptions): Element<Id>;
  /** `decodeElement`, from hex. */
  elementFromHex(text: string, options?: DecodeOptions): Element<Id>;
  /** Takes only members of the group, and never the identity. */
  elementFromAffine(point: Affine): Element<Id>;
}

export interface HashToOptions {
  /** In place of the suite's own. It must reach the security level of the group. */
  readonly hash?: string | Hash | Xof;
}

export interface GroupHashing<Id extends string = string> {
  /** The id of the RFC 9380 suite of `hashToGroup`. */
  readonly suite: string;
  /** That suite's hash. */
  readonly hash: Hash | Xof;
  /** The length of the input of `mapToGroup`, in bytes. */
  readonly mapSize: number;
  /** RFC 9380's hash_to_curve: the group's `_RO_` suite. */
  hashToGroup(message: Uint8Array, dst: Dst, options?: HashToOptions): Element<Id>;
  /** RFC 9380's encode_to_curve: the group's `_NU_` suite. The result is not uniform. */
  encodeToGroup(message: Uint8Array, dst: Dst, options?: HashToOptions): Element<Id>;
  hashToScalar(message: Uint8Array, dst: Dst, options?: HashToOptions): Scalar<Id>;
  /** RFC 9380's hash_to_field, into the field of the coordinates. */
  hashToField(message: Uint8Array, dst: Dst, count: number, options?: HashToOptions): Coordinate[];
  /** What `encodeToGroup` does after expand_message. Under RFC 9496, element derivation. */
  mapToGroup(uniformBytes: Uint8Array): Element<Id>;
  /** Uniform, and nobody knows its discrete logarithm. */
  randomElement(): Element<Id>;
  /** The tag `<app>-V<version>-CS<the group's number>-<suite>`. */
  makeDst(app: string, version: number): Uint8Array;
}

/** An integer modulo the group's order. Printing one does not show its value. */
export interface Scalar<Id extends string = string> {
  readonly group: Id;
  add(other: Scalar<Id>): Scalar<Id>;
  subtract(other: Scalar<Id>): Scalar<Id>;
  negate(): Scalar<Id>;
  multiply(other: Scalar<Id>): Scalar<Id>;
  /** The exponent is 0 or more. */
  pow(exponent: Scalar<Id> | bigint): Scalar<Id>;
  /** Refuses zero. */
  invert(): Scalar<Id>;
  isZero(): boolean;
  equals(other: Scalar<Id>): boolean;
  /** -1, 0 or 1 as this is less than, equal to or greater than `other`, as integers. */
  compare(other: Scalar<Id>): -1 | 0 | 1;
  /** From 0 to the order minus 1. */
  toInteger(): bigint;
  encode(): Uint8Array;
  toHex(): string;
}

/** A member of the prime-order group. */
export interface Element<Id extends string = string> extends CurvePoint<Id> {
  add(other: Element<Id>): Element<Id>;
  subtract(other: Element<Id>): Element<Id>;
  double(): Element<Id>;
  negate(): Element<Id>;
  /** The scalar may be secret. */
  multiply(scalar: Scalar<Id>): Element<Id>;
  /**
   * What Diffie-Hellman keeps of an element: x, in the byte order of the encoding. On edwards25519
   * it is the Montgomery u, and on ristretto255 and decaf448 the encoding. Refuses the identity.
   */
  xCoordinate(): Uint8Array;
  /** Refuses the identity. ristretto255 and decaf448 have no coordinates. */
  toAffine(): Affine;
  encode(options?: EncodeOptions): Uint8Array;
  toHex(options?: EncodeOptions): string;
}

/**
 * For protocols that, like RFC 9381, are specified over a whole curve. On edwards25519 it has
 * points outside the group, so prefer `Element`. Elsewhere it has the group's members only.
 */
export interface Curve<Id extends string = string> {
  /** The prime field under the curve. */
  readonly field: Field;
  /**
   * The point, or undefined unless `bytes` is the canonical encoding of one. A Weierstrass curve's
   * point at infinity is not among them.
   */
  decodePoint(bytes: Uint8Array): CurvePoint<Id> | undefined;
  /** For public values only. Each scalar counts as an integer from 0 to the order minus 1. */
  sumOfProductsVartime(terms: readonly (readonly [CurvePoint<Id>, Scalar<Id>])[]): CurvePoint<Id>;
}

/** A point of the curve, which need not be in the group. It can't meet a secret scalar. */
export interface CurvePoint<Id extends string = string> {
  readonly group: Id;
  negate(): CurvePoint<Id>;
  /** The point times 8 on edwards25519, and the same point elsewhere. */
  clearCofactor(): Element<Id>;
  /** Whether `clearCofactor` would give the identity. */
  isSmallOrder(): boolean;
  isIdentity(): boolean;
  equals(other: CurvePoint<Id>): boolean;
  encode(): Uint8Array;
}
