import { createPrivateKey, createPublicKey } from 'node:crypto';
import { generateKey, importKey, importKeySet, toDidKey, toX25519 } from '@ptk/keys';
import { calculateJwkThumbprint } from 'jose';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { ptkError, testPublished } from '#support/vectors';

const CURVES = ['Ed25519', 'Ed448', 'X25519', 'X448', 'P-256', 'P-384', 'P-521', 'secp256k1'];

test.each(CURVES)('a new key on %s is written as Node and jose write it', async (curve) => {
  const key = await generateKey(curve, { kid: 'mine' });
  const { kid, ...jwk } = key.exportJwk({ secret: true });
  const theirs = createPrivateKey({ key: jwk, format: 'jwk' });
  expect([kid, jwk]).toEqual(['mine', theirs.export({ format: 'jwk' })]);
  expect(key.exportPem({ secret: true })).toBe(theirs.export({ type: 'pkcs8', format: 'pem' }));
  expect(key.exportPem()).toBe(createPublicKey(theirs).export({ type: 'spki', format: 'pem' }));
  expect(key.thumbprint()).toBe(await calculateJwkThumbprint(jwk));
  expect((await generateKey(curve)).thumbprint()).not.toBe(key.thumbprint());

  expect(key.toPublic().exportJwk()).toEqual(key.exportJwk());
  expect(() => key.toPublic().exportPem({ secret: true })).toThrow(ptkError('INVALID_KEY'));
  const url = toDidKey(key, { fragment: true });
  expect((await importKey(toDidKey(key))).exportJwk()).toEqual({ ...key.exportJwk(), kid: url });
});

testPublished('the thumbprint of RFC 8037', 'jose/rfc8037.json', async ({ ed25519 }) => {
  expect((await importKey(ed25519.private_jwk)).thumbprint()).toBe(ed25519.thumbprint_b64u);
});

testPublished('the keys of RFC 7520', 'jose/rfc7520/jwk/3_2.ec_private_key.json', async (jwk) => {
  expect((await importKey(jwk)).exportJwk({ secret: true })).toEqual(jwk);
});

describe('did:key', async () => {
  const signing = await generateKey('Ed25519');
  const did = toDidKey(signing);

  test("an Ed25519 key converts as libsodium's does", async () => {
    const { default: sodium } = await import('libsodium-wrappers-sumo');
    await sodium.ready;
    const converted = await toX25519(signing);
    const { privateKey } = sodium.crypto_sign_seed_keypair(signing.exportSecret());
    expect(converted.exportSecret()).toEqual(
      sodium.crypto_sign_ed25519_sk_to_curve25519(privateKey),
    );
    expect(converted.publicKey).toEqual(
      sodium.crypto_sign_ed25519_pk_to_curve25519(signing.publicKey),
    );
    expect(converted.metadata.kid).toMatch(new RegExp(`^${did}#z6LS\\w+$`));
    expect((await importKey(converted.metadata.kid)).exportJwk()).toEqual(converted.exportJwk());
  });

  test('base64url is read too', async () => {
    const value = Buffer.from([0xed, 1, ...signing.publicKey]).toString('base64url');
    expect(toDidKey(await importKey(`did:key:u${value}`))).toBe(did);
  });

  test.each([
    ['UNSUPPORTED', /only did:key/, 'did:web:example.org'],
    ['UNSUPPORTED', /on none of/, 'did:key:uhSQ'],
    ['INVALID_KEY', /not valid base58/, `${did}0`],
    ['INVALID_KEY', /holds 32 bytes, not 1/, 'did:key:u7QEA'],
    ['INVALID_KEY', /fragment/, `${did}#key-1`],
    [
      'INVALID_KEY',
      /not a point/,
      `did:key:u${Buffer.from([0x80, 0x24, 2, ...Array(32).fill(255)]).toString('base64url')}`,
    ],
    ['LIMIT', /did:key/, `did:key:z${'2'.repeat(2000)}`],
  ])('%s: %s', async (code, message, text) => {
    await expect(importKey(text)).rejects.toEqual(ptkError(code, message));
  });

  test('a point of small order does not convert', async () => {
    const identity = await importKey(new Uint8Array(32).with(0, 1), {
      curve: 'Ed25519',
      kind: 'public',
      format: 'raw',
    });
    await expect(toX25519(identity)).rejects.toEqual(ptkError('INVALID_KEY', /large order/));
  });
});

describe('JWK sets', async () => {
  const jwks = await Promise.all(
    ['X25519', 'P-256'].map(async (curve) =>
      (await generateKey(curve, { kid: curve })).exportJwk(),
    ),
  );
  const read = async (...args) => (await importKeySet(...args)).map((key) => key.exportJwk());

  test('are read as objects, lists, text and files', async () => {
    const text = JSON.stringify({ keys: jwks }, null, 2);
    for (const source of [
      { keys: jwks },
      jwks,
      JSON.stringify(jwks),
      ...Object.values(SAVED_AS).map((save) => save(text)),
    ]) {
      expect(await read(source)).toEqual(jwks);
    }
    expect(await read(jwks[0])).toEqual([jwks[0]]);
  });

  test('lose a member only on request, and never a damaged one', async () => {
    const keys = [{ kty: 'RSA' }, ...jwks];
    await expect(read({ keys })).rejects.toEqual(
      ptkError('UNSUPPORTED', /key 1 of the set: .*RSA/),
    );
    expect(await read({ keys }, { skipUnsupported: true })).toEqual(jwks);
    await expect(read([{ ...jwks[0], x: 'AA' }], { skipUnsupported: true })).rejects.toEqual(
      ptkError('INVALID_KEY'),
    );
    await expect(read(Array(1001).fill(jwks[0]))).rejects.toEqual(ptkError('LIMIT'));
  });
});
