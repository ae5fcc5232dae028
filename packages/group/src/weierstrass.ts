// A short Weierstrass curve of prime order, from parameters that are known to be sound.

import { type WeierstrassPointCons, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { once } from '@ptk/core/internal';
import { loadOpenssl } from '#native';
import type { GroupDefinition } from './definition.js';
import { bitLength } from './field.js';
import { pasta, sec1, type WeierstrassFormat } from './formats.js';
import type { WeierstrassParameters } from './weierstrass-parameters.js';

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
