// test-vectors/key/digitalbazaar.json has another implementation's JWKs and did:keys.
import { generateKey, importKey, toDidKey } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { expect, test } from 'vitest';
import { hex, ptkError } from '#support/vectors';

const curve = 'BLS12381G2';
const key = await generateKey(curve);
const jwk = key.exportJwk({ secret: true });

test('the length of bare bytes tells their kind', async () => {
  expect((await importKey(hex(key.exportSecret()), { curve })).exportJwk({ secret: true })).toEqual(
    jwk,
  );
  expect((await importKey(hex(key.publicKey), { curve })).exportJwk()).toEqual(key.exportJwk());
  await expect(importKey(key.exportSecret(), { curve, kind: 'public' })).rejects.toEqual(
    ptkError('INVALID_KEY', /96 bytes, not 32/),
  );
});

test("reads Aries' JWK and its own did:key", async () => {
  expect(
    (await importKey({ ...jwk, kty: 'EC', crv: 'BLS12381_G2' })).exportJwk({ secret: true }),
  ).toEqual(jwk);
  expect((await importKey(toDidKey(key))).publicKey).toEqual(key.publicKey);
});

test('refuses a secret that is out of range or of another key', async () => {
  for (const byte of [0, 1, 0xff]) {
    await expect(
      importKey({ ...jwk, d: Buffer.alloc(32, byte).toString('base64url') }),
    ).rejects.toEqual(ptkError('INVALID_KEY'));
  }
});

test('no secret is at or above the order, which a tenth of all 255-bit numbers are', async () => {
  const order = '73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001';
  for (const secret of ['00'.repeat(32), order.replace(/1$/, '2'), 'ff'.repeat(32)]) {
    await expect(importKey(secret, { curve })).rejects.toEqual(
      ptkError('INVALID_KEY', /below the group order/),
    );
  }
  for (let i = 0; i < 60; i++)
    expect(hex((await generateKey(curve)).exportSecret()) < order).toBe(true);
});

test('has no PEM, and agrees on no key', async () => {
  expect(() => key.exportPem()).toThrow(ptkError('UNSUPPORTED', /JWK/));
  await expect(sharedSecret(key, key)).rejects.toEqual(ptkError('INVALID_KEY', /BBS/));
});
