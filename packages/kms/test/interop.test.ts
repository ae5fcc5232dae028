// Keysets against what ptk did not write. Tink's own cases are in test-vectors/tink/.
import { createPublicKey, verify } from 'node:crypto';
import { decodeWrappedKey } from '@ptk/jwe';
import { generateKey, importKey } from '@ptk/keys';
import { Keyset } from '@ptk/kms';
import * as jose from 'jose';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, shipped, testPublished } from '#support/vectors';
import { loadSuite } from '../dist/types/hpke-suite.js';
import { fromJson, MESSAGE, toJson } from './helpers.js';

const casesOf = (path) => shipped(path).flatMap(({ cases }) => cases);
const ARIES = casesOf('tink/aries.json');

testPublished('HPKE', 'hpke/rfc9180-base.json', async (all) => {
  const curves = { 16: 'P-256', 18: 'P-521', 32: 'X25519' };
  const kdfs = { 1: 'sha256', 3: 'sha512' };
  const aeads = { 1: 'aes-128-gcm', 2: 'aes-256-gcm', 3: 'chacha20-poly1305' };
  const cases = all.filter(({ aead_id }) => aead_id in aeads);
  expect(cases.length).toBeGreaterThanOrEqual(5);
  // These have associated data, which Tink's format leaves empty.
  for (const { kem_id, kdf_id, aead_id, skRm, enc, info, encryptions } of cases) {
    const key = await importKey(skRm, { curve: curves[kem_id], kind: 'secret' });
    const suite = await loadSuite(
      { kdf: [kdf_id, kdfs[kdf_id]], aead: [aead_id, aeads[aead_id]] },
      key,
    );
    const [{ aad, ct, pt }] = encryptions;
    const standIn = { algorithm: { name: '' }, extractable: false, type: 'private' };
    const options = { info: bytes(info), aad: bytes(aad) };
    expect(hex(await suite.Open(standIn, bytes(enc), bytes(ct), options))).toBe(pt);
  }
});

test("Aries' ECDH keysets unwrap its keys, also after a rotation", async () => {
  let opened = 0;
  for (const { ariesJson, key, sender, tag, cek } of casesOf('jwe/aries.json')) {
    const recorded =
      ariesJson && cek && ARIES.find(({ thumbprint }) => thumbprint === JSON.parse(key).kid);
    if (!recorded) continue;
    const keyset = await (await fromJson(recorded.keyset)).rotate('ECDH_P256');
    const options = { from: sender, tag: tag === undefined ? tag : bytes(tag), profile: 'aries' };
    expect(hex(await keyset.ecdh().unwrapKey(await decodeWrappedKey(ariesJson), options))).toBe(
      cek,
    );
    opened++;
  }
  expect(opened).toBeGreaterThanOrEqual(20);
});

test("Aries' BBS+ keysets verify its signatures, and sign", async () => {
  const recorded = ARIES.filter(({ comment }) => comment === 'BBS+');
  expect(recorded).toHaveLength(3);
  for (const { keyset, publicBinary } of recorded) {
    const { signature, messages } = casesOf('bbs/aries.json').find(
      ({ publicKey, signature }) => signature && publicBinary.includes(publicKey),
    );
    const signed = { messages: messages.map(bytes) };
    const verifier = (await Keyset.read(bytes(publicBinary))).bbs();
    await verifier.verify({ ...signed, signature: bytes(signature) });
    await verifier.verify({
      ...signed,
      signature: await (await fromJson(keyset)).bbs().sign(signed),
    });
  }
});

test.each([
  ['ED25519_RAW', null, undefined],
  ['ECDSA_P256_SHA256_DER_RAW', 'sha256', 'der'],
  ['ECDSA_P384_SHA512_DER_RAW', 'sha512', 'der'],
  ['ECDSA_P521_SHA512_IEEE_P1363_RAW', 'sha512', 'ieee-p1363'],
  ['ECDSA_SECP256K1_DER_RAW', 'sha256', 'der'],
])('node:crypto verifies %s under the JWK', async (template, hash, dsaEncoding) => {
  const keyset = await Keyset.generate(template);
  const key = createPublicKey({ key: (await keyset.jwks()).keys[0], format: 'jwk' });
  expect(verify(hash, MESSAGE, { key, dsaEncoding }, await keyset.signer().sign(MESSAGE))).toBe(
    true,
  );
});

test('jose encrypts to the JWK of a key that has since been rotated', async () => {
  const keyset = await Keyset.generate('ECDH_P256');
  const [jwk] = (await keyset.jwks()).keys;
  const header = { alg: 'ECDH-ES+A256KW', enc: 'A256GCM', kid: jwk.kid };
  const jwe = await new jose.CompactEncrypt(MESSAGE).setProtectedHeader(header).encrypt(jwk);
  expect((await (await keyset.rotate()).ecdh().decryptJwe(jwe)).plaintext).toEqual(MESSAGE);
});

describe('JWTs', async () => {
  const key = await generateKey('Ed25519');
  const keyset = await Keyset.fromKey(key, 'ED25519');
  const jwt = (await keyset.rotate('ECDSA_P256')).public().jwt();
  const signed = (claims) =>
    new jose.SignJWT(claims)
      .setProtectedHeader({ alg: 'EdDSA' })
      .sign(key.exportJwk({ secret: true }));

  test.each(['ED25519', 'ECDSA_P256', 'ECDSA_P384_SHA384', 'ECDSA_P521'])(
    'jose verifies %s by the JWK set, after a rotation',
    async (template) => {
      const first = await Keyset.generate(template);
      const token = await first.jwt().sign({ sub: 'ada' }, { expiresIn: 600 });
      const jwks = await (await first.rotate()).jwks();
      expect(JSON.stringify(jwks)).not.toContain('"d"');
      const { payload } = await jose.jwtVerify(token, jose.createLocalJWKSet(jwks));
      expect(payload).toEqual({ sub: 'ada', iat: payload.iat, exp: payload.iat + 600 });
    },
  );

  test("jose's token verifies, and names its key", async () => {
    const claims = { iss: 'us', aud: 'shop' };
    expect(await jwt.verify(await signed(claims), { issuer: 'us', audience: 'shop' })).toEqual({
      claims,
      header: { alg: 'EdDSA' },
      keyId: keyset.primaryKeyId,
    });
  });

  test('a demand holds where the options inherit it', async () => {
    const options = Object.create({ audience: 'bank' });
    await expect(jwt.verify(await signed({ aud: 'shop' }), options)).rejects.toEqual(
      ptkError('VERIFICATION_FAILED', /aud/),
    );
  });

  test('a signature has one spelling', async () => {
    const token = await signed({});
    const twin = token.slice(0, -1) + String.fromCharCode(token.charCodeAt(token.length - 1) + 1);
    expect(Buffer.from(twin.split('.')[2], 'base64url')).toEqual(
      Buffer.from(token.split('.')[2], 'base64url'),
    );
    await expect(jwt.verify(twin)).rejects.toEqual(ptkError('VERIFICATION_FAILED'));
  });

  test('no token holds under an Ed25519 key of small order', async () => {
    const identity = Buffer.alloc(32).fill(1, 0, 1);
    const json = await toJson(keyset.public());
    json.key[0].keyData.value = Buffer.from([0x12, 32, ...identity]).toString('base64');
    const signature = Buffer.concat([identity, Buffer.alloc(32)]).toString('base64url');
    const forged = (await signed({})).replace(/[\w-]+$/, signature);
    const { verify } = (await Keyset.read(json)).jwt();
    for (let round = 0; round < 2; round++) {
      await expect(verify(forged)).rejects.toEqual(ptkError('INVALID_KEY', /small order/));
    }
  });

  test('claims that JSON would change are not signed', async () => {
    const { sign } = keyset.jwt();
    for (const claims of [
      { scope: new Set(['a']) },
      { n: NaN },
      { id: MESSAGE },
      { exp: '1' },
      [],
    ]) {
      await expect(sign(claims)).rejects.toEqual(ptkError('INVALID_INPUT', /claim/));
    }
  });

  test('a wrong time, party, algorithm or key is refused', async () => {
    const confused = new jose.SignJWT({}).setProtectedHeader({ alg: 'HS256' }).sign(key.publicKey);
    for (const [token, options, message] of [
      [signed({ exp: 1 }), {}, /exp/],
      [signed({ nbf: 2 ** 40 }), {}, /nbf/],
      [signed({ aud: 'shop' }), {}, /audience/],
      [signed({ aud: 'shop' }), { audience: 'bank' }, /aud/],
      [signed({}), { issuer: 'us' }, /iss/],
      [new jose.UnsecuredJWT({}).encode(), {}, /not signed/],
      [confused, {}, /not signed/],
      [(await Keyset.generate('ED25519')).jwt().sign({}), {}, /not signed/],
    ]) {
      await expect(jwt.verify(await token, options)).rejects.toEqual(
        ptkError('VERIFICATION_FAILED', message),
      );
    }
  });
});
