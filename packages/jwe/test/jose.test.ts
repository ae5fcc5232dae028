// Messages to and from `jose`.
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { decrypt, encrypt } from '@ptk/jwe';
import * as jose from 'jose';
import { expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { b64, CBC, FAILED, GCM, MESSAGE, parties, secretJwk, withHeader } from './parties.js';

const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
const rsaJwk = rsa.privateKey.export({ format: 'jwk' });
const oct = (length) => ({ kty: 'oct', k: b64(randomBytes(length)) });
const publicPart = ({ kty, crv, x, y, n, e, k }) =>
  JSON.parse(JSON.stringify({ kty, crv, x, y, n, e, k }));
const opened = async (result) => new Uint8Array((await result).plaintext);
const aad = utf8('in the clear');

async function exchange(jwk, alg, enc, agreed = {}) {
  const compact = await encrypt(MESSAGE, { to: publicPart(jwk), alg, enc, ...agreed });
  expect(await opened(jose.compactDecrypt(compact, { ...jwk }))).toEqual(MESSAGE);
  const flattened = await encrypt(MESSAGE, { to: jwk, alg, enc, aad });
  expect(await jose.flattenedDecrypt(JSON.parse(flattened), { ...jwk })).toMatchObject({
    additionalAuthenticatedData: aad,
  });

  const theirs = await new jose.FlattenedEncrypt(MESSAGE)
    .setProtectedHeader({ alg, enc })
    .setKeyManagementParameters(agreed)
    .setAdditionalAuthenticatedData(aad)
    .encrypt(publicPart(jwk));
  expect(await decrypt(theirs, { keys: jwk })).toMatchObject({
    plaintext: MESSAGE,
    aad,
    sender: undefined,
  });
}

test.each(['X25519', 'P-256', 'P-384', 'P-521'])(
  'ECDH-ES on %s, with every alg and enc',
  async (curve) => {
    const { bob } = await parties(curve);
    for (const wrap of ['', '+A128KW', '+A192KW', '+A256KW']) {
      for (const enc of [...GCM, ...CBC]) {
        await exchange(secretJwk(bob), `ECDH-ES${wrap}`, enc, {
          apu: utf8('Alice'),
          apv: utf8('Bob'),
        });
      }
    }
  },
);

test.each([
  ...['', '-256', '-384', '-512'].map((hash) => [`RSA-OAEP${hash}`, rsaJwk]),
  ...[16, 24, 32].flatMap((n) => [`A${8 * n}KW`, `A${8 * n}GCMKW`].map((alg) => [alg, oct(n)])),
  ['dir', oct(32)],
])('%s', async (alg, jwk) => {
  for (const enc of ['A256GCM', 'A128CBC-HS256']) await exchange(jwk, alg, enc);
  expect(
    await opened(decrypt(await encrypt(MESSAGE, { to: jwk, alg, enc: 'XC20P' }), { keys: jwk })),
  ).toEqual(MESSAGE);
  const parts = (await encrypt(MESSAGE, { to: jwk, alg })).split('.');
  for (const i of alg === 'dir' ? [2, 3, 4] : [1, 2, 3, 4]) {
    for (const part of ['', b64(randomBytes(Buffer.from(parts[i], 'base64url').length))]) {
      await expect(decrypt(parts.with(i, part).join('.'), { keys: jwk })).rejects.toEqual(FAILED);
    }
  }
});

test('a passphrase', async () => {
  const keys = { passphrase: 'correct horse' };
  const jwe = await encrypt(MESSAGE, { to: keys });
  const options = { keyManagementAlgorithms: ['PBES2-HS512+A256KW'], maxPBES2Count: 210_000 };
  const result = await jose.compactDecrypt(jwe, utf8(keys.passphrase), options);
  expect(result).toMatchObject({ plaintext: MESSAGE, protectedHeader: { p2c: 210_000 } });

  const theirs = await new jose.CompactEncrypt(MESSAGE)
    .setProtectedHeader({ alg: 'PBES2-HS256+A128KW', enc: 'A128GCM' })
    .encrypt(utf8(keys.passphrase));
  expect(await opened(decrypt(theirs, { keys }))).toEqual(MESSAGE);
  await expect(decrypt(theirs, { keys: { passphrase: 'wrong' } })).rejects.toEqual(FAILED);
  const sha384 = new jose.CompactEncrypt(MESSAGE).setProtectedHeader({
    alg: 'PBES2-HS384+A192KW',
    enc: 'A128GCM',
  });
  expect(await opened(decrypt(await sha384.encrypt(utf8(keys.passphrase)), { keys }))).toEqual(
    MESSAGE,
  );
  // A key is no passphrase, unless it says so.
  await expect(decrypt(theirs, { keys: { kty: 'oct', k: b64(keys.passphrase) } })).rejects.toEqual(
    ptkError('DECRYPTION_FAILED', /for a passphrase/),
  );
  for (const p2c of [0, -1, 1.5, '9']) {
    await expect(decrypt(withHeader(theirs, { p2c }), { keys })).rejects.toEqual(
      ptkError('INVALID_INPUT', /p2c/),
    );
  }
});

test('several recipients, on one curve and of every type', async () => {
  const { alice, bob } = await parties('P-256');
  const one = [alice, bob].map(secretJwk);
  const mixed = [...one, secretJwk((await parties('X25519')).bob), rsaJwk, oct(32)];
  for (const jwks of [one, mixed]) {
    const ours = JSON.parse(await encrypt(MESSAGE, { to: jwks, aad }));
    const writer = new jose.GeneralEncrypt(MESSAGE).setProtectedHeader({ enc: 'A256GCM' });
    for (const jwk of jwks) {
      const alg = { RSA: 'RSA-OAEP', oct: 'A256GCMKW' }[jwk.kty] ?? 'ECDH-ES+A128KW';
      writer.addRecipient(publicPart(jwk)).setUnprotectedHeader({ alg });
    }
    const theirs = await writer.encrypt();
    for (const jwk of jwks) {
      expect(await opened(jose.generalDecrypt(ours, { ...jwk }))).toEqual(MESSAGE);
      expect(await opened(decrypt(theirs, { keys: jwk }))).toEqual(MESSAGE);
    }
  }
});

test('a large message, in each format', async () => {
  const { bob } = await parties('X25519', () => 'bøb');
  const data = randomBytes(2 ** 22 + 1);
  const readers = {
    compact: jose.compactDecrypt,
    flattened: jose.flattenedDecrypt,
    general: jose.generalDecrypt,
  };
  for (const [format, open] of Object.entries(readers)) {
    const jwe = await encrypt(data, {
      to: bob,
      format,
      enc: format === 'general' ? CBC[0] : GCM[0],
    });
    const theirs = await open(format === 'compact' ? jwe : JSON.parse(jwe), secretJwk(bob));
    expect(data.equals(theirs.plaintext)).toBe(true);
    const { plaintext, protectedHeader, unprotectedHeader } = await decrypt(jwe, { keys: bob });
    expect([data.equals(plaintext), protectedHeader.kid ?? unprotectedHeader.kid]).toEqual([
      true,
      'bøb',
    ]);
  }
});

test('crit, with a key of each kind', async () => {
  const header = { crit: ['exp'], exp: 1 };
  for (const jwk of [secretJwk((await parties('X25519')).bob), oct(16)]) {
    const jwe = await encrypt(MESSAGE, { to: jwk, header });
    expect(await opened(jose.compactDecrypt(jwe, { ...jwk }, { crit: { exp: true } }))).toEqual(
      MESSAGE,
    );
    await expect(decrypt(jwe, { keys: jwk })).rejects.toEqual(
      ptkError('UNSUPPORTED', /"exp" as critical/),
    );
    expect(await decrypt(jwe, { keys: jwk, crit: ['exp'] })).toMatchObject({
      protectedHeader: header,
    });
  }
});

test('RSA keys in PEM, and ones that are too short', async () => {
  const pem = (key, type) => key.export({ type, format: 'pem' });
  const jwe = await encrypt(MESSAGE, { to: pem(rsa.publicKey, 'spki') });
  expect(await opened(decrypt(jwe, { keys: pem(rsa.privateKey, 'pkcs8') }))).toEqual(MESSAGE);
  await expect(decrypt(jwe, { keys: pem(rsa.publicKey, 'spki') })).rejects.toEqual(
    ptkError('INVALID_KEY', /secret key is needed/),
  );
  await expect(decrypt(withHeader(jwe, { alg: 'RSA1_5' }), { keys: rsaJwk })).rejects.toEqual(
    ptkError('UNSUPPORTED', /padding oracles/),
  );
  const short = generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey;
  await expect(encrypt(MESSAGE, { to: pem(short, 'spki') })).rejects.toEqual(
    ptkError('INVALID_KEY', /2048/),
  );
});
