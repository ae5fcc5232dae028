import type { Element, Group, Scalar } from '../types.js';

type G1 = 'bls12-381-g1';
type G2 = 'bls12-381-g2';

/** The optimal ate pairing of BLS12-381. */
export interface Pairing {
  readonly id: 'bls12-381';
  /** The name of the back end in use. */
  readonly backend: string;
  readonly g1: Group<G1>;
  readonly g2: Group<G2>;
  readonly gt: Gt;
  pair(p: Element<G1>, q: Element<G2>): GtElement;
  /** Faster than a `pair` for each, as the pairs share one final exponentiation. */
  productOfPairings(pairs: readonly (readonly [Element<G1>, Element<G2>])[]): GtElement;
}

/** The target group, which is written with multiplication. */
export interface Gt {
  readonly order: bigint;
  readonly elementSize: number;
  /** The pairing of the two generators. */
  readonly generator: GtElement;
  readonly identity: GtElement;
  /** Takes only canonical encodings of members of the group, and the identity only on request. */
  decodeElement(bytes: Uint8Array, options?: { readonly allowIdentity?: boolean }): GtElement;
  elementFromHex(text: string, options?: { readonly allowIdentity?: boolean }): GtElement;
  /** Uniform, and nobody knows its discrete logarithm. */
  randomElement(): GtElement;
}

export interface GtElement {
  multiply(other: GtElement): GtElement;
  divide(other: GtElement): GtElement;
  square(): GtElement;
  invert(): GtElement;
  /** The scalar may be secret. */
  pow(scalar: Scalar<G1> | Scalar<G2>): GtElement;
  isIdentity(): boolean;
  equals(other: GtElement): boolean;
  /** Twelve big-endian integers of 48 bytes: c0.c0.c0, c0.c0.c1, c0.c1.c0 and so on to c1.c2.c1. */
  encode(): Uint8Array;
  toHex(): string;
}
