import { generateKey, importKey } from '@ptk/keys';
import { ephemeralKey, sharedSecret } from '@ptk/keys/ecdh';
import { expect, test } from 'vitest';
import { bytes, hex, ptkError, shipped, testPublished } from '#support/vectors';
import { getCurve } from '../dist/curves.js';
import { noble } from '../dist/ecdh/engine-noble.js';
import { engine as node } from '../dist/ecdh/engine-node.js';
import { engine as web } from '../dist/ecdh/engine-web.js';
import { pointOf } from '../dist/key.js';

const secretOf = (curve, digits) =>
  importKey(bytes(digits), { curve, kind: 'secret', format: 'raw' });

testPublished('RFC 8037, appendices A.6 and A.7', 'jose/rfc8037.json', async (json) => {
  for (const { recipient_public_jwk: jwk, ephemeral_secret, Z } of [
    json.ecdh_es_x25519,
    json.ecdh_es_x448,
  ]) {
    expect(
      hex(await sharedSecret(await secretOf(jwk.crv, ephemeral_secret), await importKey(jwk))),
    ).toBe(Z);
  }
});

const groups = shipped('key/cryptography.json')
  .map(({ suite, cases }) => ({ suite, cases: cases.filter((c) => c.sharedSecret) }))
  .filter(({ cases }) => cases.length > 0);

test.each(groups)('every engine gives the recorded secrets on $suite', async ({ suite, cases }) => {
  const curve = getCurve(suite);
  for (const engine of [node, web, noble]) {
    for (const { secretKey, peerKey, sharedSecret } of cases) {
      const party = await engine.load(
        curve,
        bytes(secretKey),
        pointOf(await secretOf(suite, secretKey)),
      );
      expect(hex(await party.agree(bytes(peerKey)))).toBe(sharedSecret);
    }
    const [fresh, other] = [await engine.generate(curve), await node.generate(curve)];
    expect(await fresh.agree(other.publicKey)).toEqual(await other.agree(fresh.publicKey));
  }
});

test('an ephemeral key shows only its public half', async () => {
  const [ephemeral, key] = [await ephemeralKey('p256'), await generateKey('P-256')];
  expect(Object.keys(JSON.parse(JSON.stringify(ephemeral)).jwk)).toEqual(['kty', 'crv', 'x', 'y']);
  expect(await ephemeral.sharedSecret(key)).toEqual(
    await sharedSecret(key, await importKey(ephemeral.jwk)),
  );
});

test('keys that cannot agree are refused', async () => {
  const [x, p, ed] = await Promise.all(
    ['X25519', 'P-256', 'Ed25519'].map((curve) => generateKey(curve)),
  );
  for (const [own, peer, message] of [
    [x, p, /X25519 can't agree with one on P-256/],
    [ed, ed, /for signatures/],
    [x.toPublic(), x, /secret key is needed/],
    [x, x.exportJwk(), /from importKey/],
  ]) {
    await expect(sharedSecret(own, peer)).rejects.toEqual(ptkError('INVALID_KEY', message));
  }
});

test.each([{ use: 'sig' }, { alg: 'ECVRF-P256-SHA256-TAI' }, { key_ops: ['sign'] }])(
  'a key that is marked %j agrees with none',
  async (metadata) => {
    const [marked, plain] = [await generateKey('P-256', metadata), await generateKey('P-256')];
    const refused = ptkError('INVALID_KEY', /one purpose/);
    await expect(sharedSecret(marked, plain)).rejects.toEqual(refused);
    await expect(sharedSecret(plain, marked)).rejects.toEqual(refused);
  },
);
