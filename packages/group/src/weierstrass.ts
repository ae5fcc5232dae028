// A short Weierstrass curve of prime order, from parameters that are known to be sound.

import { type WeierstrassPointCons, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { once } from '@ptk/core/internal';
import type { HashId, XofId } from '@ptk/hash';
import { loadOpenssl } from '#native';
import type { Affine } from './backend.js';
import type { GroupDefinition } from './definition.js';
import { bitLength } from './field.js';
import { pasta, sec1, type WeierstrassFormat } from './formats.js';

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

/** What both back ends start from. */
export interface WeierstrassCurve {
  readonly parameters: WeierstrassParameters;
  readonly format: WeierstrassFormat;
  readonly Point: WeierstrassPointCons<bigint>;
}

/** What OpenSSL has for a curve, beyond its generic code. */
export interface OpensslCurve {
  readonly name?: string;
  /** Whether it has code of its own for the curve, which it uses only under that name. */
  readonly optimised?: boolean;
  /** Whether noble's table multiplies the generator faster than it does. */
  readonly slowGenerator?: boolean;
}

export function weierstrassCurve(parameters: WeierstrassParameters): WeierstrassCurve {
  const { p, a, b, order, generator, encoding } = parameters;
  const size = Math.ceil(bitLength(p) / 8);
  const curve = { p, n: order, h: 1n, a: (a + p) % p, b: (b + p) % p };
  return {
    parameters,
    format: encoding === 'pasta' ? pasta(size) : sec1(size),
    Point: weierstrass({ ...curve, Gx: generator.x, Gy: generator.y }),
  };
}

export function weierstrassGroup<Id extends string>(
  parameters: WeierstrassParameters<Id>,
  openssl: OpensslCurve = {},
): GroupDefinition<Id> {
  const { id, number = 0, p, order, encoding } = parameters;
  const { suite, hash, k, L } = parameters.hashToCurve;
  const curve = weierstrassCurve(parameters);
  const loadMap = once(async () => (await import('./backends/noble-sswu.js')).simplifiedSwu(curve));
  return {
    id,
    number,
    order,
    fieldOrder: p,
    scalarByteOrder: encoding === 'pasta' ? 'little-endian' : 'big-endian',
    elementSize: curve.format.size,
    format: curve.format,
    hashing: { suite, hash, k, map: { m: 1, L }, scalar: { length: L, byteOrder: 'big-endian' } },
    backends: {
      openssl: once(async () => (await loadOpenssl()).opensslBackend(curve, openssl, loadMap)),
      noble: once(async () => {
        const { nobleWeierstrassBackend } = await import('./backends/noble-weierstrass.js');
        return nobleWeierstrassBackend(curve, await loadMap());
      }),
    },
  };
}
