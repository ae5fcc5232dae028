/**
 * The calls of libsodium that the edwards25519 back end needs. Points and scalars are 32 bytes.
 * Each call throws where libsodium refuses its arguments.
 */
export interface Sodium {
  /** Takes any two points of the curve, even in non-canonical encodings. */
  add(p: Uint8Array, q: Uint8Array): Uint8Array;
  /** Refuses 0, the identity, and points outside the prime-order group. */
  multiply(scalar: Uint8Array, point: Uint8Array): Uint8Array;
  /** Refuses 0. */
  multiplyBase(scalar: Uint8Array): Uint8Array;
  /** Whether the point is in the prime-order group and is not the identity. */
  isValidPoint(point: Uint8Array): boolean;
  /** Elligator 2, times the cofactor. The top bit of `r` is the sign of x before that product. */
  fromUniform(r: Uint8Array): Uint8Array;
}
