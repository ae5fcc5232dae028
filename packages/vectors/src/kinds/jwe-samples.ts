// Messages for other implementations to open. 35 rounds give every alg with every enc that it takes.

import { parseBase64Url, toBase64Url } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import { withRandomness } from '@ptk/jwe/testing';
import { type CurveName, importKey, type Key } from '@ptk/keys';
import { type Random, randomMessage, withFlippedBit } from '../kind.js';

const WRAPS = ['+A256KW', '', '+A128KW', '+A192KW', '+XC20PKW'];

/** With the lengths of the key and of the iv. ECDH-1PU with key wrapping takes the first three. */
const ENCS = [
  ['A256CBC-HS512', 64, 16],
  ['A128CBC-HS256', 32, 16],
  ['A192CBC-HS384', 48, 16],
  ['A256GCM', 32, 12],
  ['A128GCM', 16, 12],
  ['A192GCM', 24, 12],
  ['XC20P', 32, 24],
] as const;

const SIZES = new Map([
  ['X448', 56],
  ['P-384', 48],
  ['P-521', 66],
]);

function randomKey(curve: CurveName, random: Random): Promise<Key> {
  const secret = random(SIZES.get(curve) ?? 32);
  // Below the order of each curve.
  secret[0] = (secret[0] as number) & 1;
  return importKey(secret, { curve, kind: 'secret', format: 'raw' });
}

export async function jweSamples(curve: CurveName | 'RSA' | 'oct', random: Random, round: number) {
  if (curve === 'RSA' || curve === 'oct') {
    throw unsupported('ptk generates JWE vectors for the elliptic curves only');
  }
  const samples = [];
  for (const name of ['ECDH-ES', 'ECDH-1PU']) {
    const wrap = WRAPS[round % WRAPS.length];
    const [enc, keyLength, ivLength] =
      ENCS[round % (name === 'ECDH-1PU' && wrap ? 3 : 7)] ?? ENCS[0];
    const to = await randomKey(curve, random);
    const from = name === 'ECDH-1PU' ? await randomKey(curve, random) : undefined;
    const { encrypt } = withRandomness({
      ephemeralKey: await randomKey(curve, random),
      cek: random(keyLength),
      iv: random(ivLength),
      wrapIv: random(24),
    });
    const parties = round % 2 === 1 ? { apu: random(8), apv: random(9) } : {};
    const jwe = await encrypt(randomMessage(random, round), {
      to,
      from,
      alg: name + wrap,
      enc,
      ...parties,
    });

    const keys = {
      key: JSON.stringify(to.exportJwk({ secret: true })),
      sender: from && JSON.stringify(from.exportJwk()),
    };
    const changed = jwe.replace(/[^.]+$/, (tag) =>
      toBase64Url(withFlippedBit(parseBase64Url(tag) as Uint8Array, random)),
    );
    samples.push({ jwe, ...keys }, { jwe: changed, ...keys, reject: 'jwe' });
  }
  return samples;
}
