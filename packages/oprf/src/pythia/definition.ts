import type { Element, GtElement, Scalar } from '@ptk/group';

type Bytes = Uint8Array;
export type G1 = Element<'bls12-381-g1'>;
export type G2 = Element<'bls12-381-g2'>;
export type Fr = Scalar<'bls12-381-g1'>;

/** `decode` throws a PtkError for all but the one encoding of a member other than the identity. */
export interface Codec<T> {
  encode(value: T): Bytes;
  decode(bytes: Bytes): T;
}

/** What sets one suite apart: its hashes and its encodings. */
export interface Definition {
  /** For passwords, tweaks and what keys are derived from. */
  assertInput(value: Bytes, name: string): void;
  deriveScalar(pythiaSecret: Bytes, scopeSecret: Bytes, keyId: Bytes): Fr;
  /** H1(password) times `blind`. */
  blindedHash(password: Bytes, blind: Fr): G1;
  H2(tweak: Bytes): G2;
  /** The encoding of a proof's c, from the encodings of the statement and the commitments. */
  challenge(transcript: Bytes): Bytes;
  decodeChallenge(bytes: Bytes): Fr;
  decodeBlindingSecret(bytes: Bytes): Fr;
  readonly scalar: Codec<Fr>;
  readonly g1: Codec<G1>;
  readonly gt: Codec<GtElement>;
  encodeG2(element: G2): Bytes;
}
