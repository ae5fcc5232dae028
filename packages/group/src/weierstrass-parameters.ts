// Apart from weierstrass.ts, so that a user's compiler need not read noble's types.
import type { HashId, XofId } from '@ptk/hash';
import type { Affine } from './backend.js';

/** The curve y^2 = x^3 + ax + b over the integers modulo `p`, with a prime number of points. */
export interface WeierstrassParameters<Id extends string = string> {
  readonly id: Id;
  /** Its number in `makeDst`. 0 by default. */
  readonly number?: number;
  readonly p: bigint;
  readonly a: bigint;
  readonly b: bigint;
  readonly order: bigint;
  readonly generator: Affine<bigint>;
  /**
   * `sec1` (the default) has big-endian scalars. `pasta` is Zcash's, with little-endian scalars: x
   * little-endian, and the parity of y in the top bit.
   */
  readonly encoding?: 'sec1' | 'pasta';
  /** The names are those of RFC 9380, section 8. The map is the simplified SWU. */
  readonly hashToCurve: {
    /** The suite's id, such as `pallas_XMD:BLAKE2b_SSWU_RO_`. */
    readonly suite: string;
    readonly hash: HashId | XofId;
    readonly k: number;
    readonly L: number;
    readonly Z: bigint;
    /** Section 6.6.3. Needed where a or b is 0. */
    readonly isogeny?: Isogeny;
  };
}

/** The curve E', and the map from it. Each polynomial has all its coefficients, lowest first. */
export interface Isogeny {
  readonly a: bigint;
  readonly b: bigint;
  readonly xNumerator: readonly bigint[];
  readonly xDenominator: readonly bigint[];
  readonly yNumerator: readonly bigint[];
  readonly yDenominator: readonly bigint[];
}
