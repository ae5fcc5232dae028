import { generateKeyPairSync } from 'node:crypto';
import { inspect } from 'node:util';
import { generateKey, importKey, importKeySet, toDidKey } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { sign } from '@ptk/keys/signature';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { bytes, hex, ptkError, shipped } from '#support/vectors';
import { CURVES } from '../dist/curves.js';
import { engine as noble } from '../dist/engine-noble.js';
import { engine as node } from '../dist/engine-node.js';

const groups = shipped('key/openssl.json');
const fileOf = (c) => (c.text === undefined ? bytes(c.bytes) : Buffer.from(c.text));
const base64 = (text, alphabet = 'base64') => Buffer.from(text, 'hex').toString(alphabet);
const summary = (key) => ({
  curve: key.curve,
  publicKey: hex(key.publicKey),
  secretKey: key.kind === 'secret' ? hex(key.exportSecret()) : undefined,
});

describe.each(groups)('$suite', ({ suite: curve, cases }) => {
  const { secretKey, publicKey } = cases[0];

  test.each(cases.filter((c) => !c.reject))('$comment, however it is saved', async (c) => {
    const texts = c.text ? [c.text] : [c.bytes, base64(c.bytes)];
    const saved = texts.flatMap((text) => Object.values(SAVED_AS).map((save) => save(text)));
    for (const source of [fileOf(c), ...texts, ...saved]) {
      expect(summary(await importKey(source))).toEqual({
        curve,
        publicKey,
        secretKey: c.secretKey,
      });
    }
  });

  test.each(cases.filter((c) => c.reject))('refuses: $comment', async (c) => {
    const code = c.reject === 'key' ? 'INVALID_KEY' : 'UNSUPPORTED';
    await expect(importKey(fileOf(c), { curve })).rejects.toEqual(ptkError(code));
  });

  test.each([
    ['secret', secretKey],
    ['public', publicKey],
  ])('a bare %s key, however it is spelled and saved', async (kind, value) => {
    const pairs = value.match(/../g);
    const texts = [
      value,
      `0x${value.toUpperCase()}\n`,
      pairs.join(' '),
      pairs.join(':\n'),
      base64(value),
      base64(value, 'base64url'),
    ];
    const saved = texts.flatMap((text) => Object.values(SAVED_AS).map((save) => save(text)));
    for (const source of [bytes(value), ...texts, ...saved]) {
      const expected = { curve, publicKey, secretKey: kind === 'secret' ? secretKey : undefined };
      expect(summary(await importKey(source, { curve, kind }))).toEqual(expected);
    }
  });
});

describe.each(CURVES.filter(({ oid }) => oid))('$id, as node:crypto writes it', (curve) => {
  const { privateKey, publicKey } =
    curve.type === 'EC'
      ? generateKeyPairSync('ec', { namedCurve: curve.id })
      : generateKeyPairSync(curve.id.toLowerCase());
  const [secretJwk, publicJwk] = [privateKey, publicKey].map((key) =>
    key.export({ format: 'jwk' }),
  );

  test('reads and writes the same JWK', async () => {
    for (const source of [
      secretJwk,
      { keys: [secretJwk] },
      privateKey.export({ format: 'pem', type: 'pkcs8' }),
    ]) {
      const key = await importKey(source);
      expect([key.exportJwk({ secret: true }), key.exportJwk()]).toEqual([secretJwk, publicJwk]);
    }
    expect(
      (await importKey(publicKey.export({ format: 'der', type: 'spki' }))).exportJwk(),
    ).toEqual(publicJwk);
  });

  test('the portable engine agrees', async () => {
    const key = await importKey(secretJwk);
    const expected = await node.derivePublicKey(curve, key.exportSecret());
    expect(await noble.derivePublicKey(curve, key.exportSecret())).toEqual(expected);
    if (curve.type === 'EC') expect(await noble.decompress(curve, key.publicKey)).toEqual(expected);
  });
});

const [ed, p256] = groups.map(({ cases }) => cases[0]);
const asSecret = { curve: 'Ed25519', kind: 'secret' };

test("libsodium's 64 bytes, and PKCS #8 with a public key, are read if their halves match", async () => {
  const body = `020101300506032b657004220420${ed.secretKey}`;
  const forms = (publicKey) => [
    ed.secretKey + publicKey,
    `3051${body}812100${publicKey}`,
    `3053${body}a123032100${publicKey}`,
  ];
  for (const text of forms(ed.publicKey)) {
    expect(hex((await importKey(text, asSecret)).exportSecret())).toBe(ed.secretKey);
  }
  for (const text of forms(ed.secretKey)) {
    await expect(importKey(text, asSecret)).rejects.toEqual(
      ptkError('INVALID_KEY', /does not belong/),
    );
  }
});

test('a SEC 1 scalar may lack a leading zero, or have one too many', async () => {
  const sec1 = (d) => {
    const length = (text) => (text.length / 2).toString(16);
    const body = `02010104${length(d)}${d}a00a06082a8648ce3d030107`;
    return `30${length(body)}${body}`;
  };
  for (const d of ['9d'.repeat(31), `00${'9d'.repeat(32)}`]) {
    expect(hex((await importKey(sec1(d))).exportSecret())).toBe(d.padStart(64, '0').slice(-64));
  }
});

test('a PEM key may have its line breaks spelled out', async () => {
  expect(hex((await importKey(ed.text.replaceAll('\n', '\\n'))).publicKey)).toBe(ed.publicKey);
});

test('kind: public drops the secret', async () => {
  const key = await importKey(p256.text, { kind: 'public' });
  expect(summary(key)).toEqual({ curve: 'P-256', publicKey: p256.publicKey, secretKey: undefined });
  expect(() => key.exportSecret()).toThrow(ptkError('INVALID_KEY', /public key/));
});

test('format: raw takes bytes that look like text', async () => {
  const typed = Buffer.from('correct horse battery staple !!!');
  await expect(importKey(typed, asSecret)).rejects.toEqual(ptkError('INVALID_KEY'));
  expect(hex((await importKey(typed, { ...asSecret, format: 'raw' })).exportSecret())).toBe(
    hex(typed),
  );
});

test('a key prints no secret', async () => {
  const key = await importKey({
    ...(await importKey(ed.text)).exportJwk({ secret: true }),
    note: ed.secretKey,
  });
  const printed = inspect(key, { showHidden: true, getters: true, depth: 9 }) + JSON.stringify(key);
  expect(printed).not.toContain(ed.secretKey);
  expect(printed).not.toContain(base64(ed.secretKey, 'base64url'));
});

const rsa = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey;

test.each([
  ['the wrong curve', p256.text, asSecret, 'INVALID_KEY', /on P-256, but one on Ed25519/],
  [
    'a bare key of another curve',
    p256.publicKey,
    { curve: 'Ed25519', kind: 'public' },
    'INVALID_KEY',
    /Ed25519.*P-256/,
  ],
  [
    'a public key for a secret one',
    p256.publicKey,
    { curve: 'P-256', kind: 'secret' },
    'INVALID_KEY',
    /is a public key/,
  ],
  ['bare bytes without a curve', ed.secretKey, {}, 'INVALID_KEY', /name the curve/],
  [
    'bare bytes without a kind',
    ed.secretKey,
    { curve: 'Ed25519' },
    'INVALID_KEY',
    /secret or public/,
  ],
  ['a lost digit', ed.secretKey.slice(1), asSecret, 'INVALID_KEY', /odd number/],
  ['a lost byte', '9d'.repeat(31), { curve: 'P-256', kind: 'secret' }, 'INVALID_KEY', /leading 00/],
  ['a scalar of zero', '00'.repeat(32), { curve: 'P-256' }, 'INVALID_KEY', /above 0/],
  [
    'too large a scalar',
    'ff'.repeat(32),
    { curve: 'P-256' },
    'INVALID_KEY',
    /below the group order/,
  ],
  ['nothing', ' \n', asSecret, 'INVALID_KEY', /empty/],
  ['null', null, {}, 'INVALID_KEY', /must be a JWK/],
  ['broken JSON', '{"d": "', {}, 'INVALID_KEY', /not valid JSON/],
  ['a set of two', { keys: [{}, {}] }, {}, 'INVALID_KEY', /2 keys/],
  ['two PEM keys', ed.text + p256.text, {}, 'INVALID_KEY', /several keys/],
  ['a cut PEM', ed.text.slice(0, -10), {}, 'INVALID_KEY', /END line/],
  ['RSA in PKCS #8', rsa.export({ format: 'pem', type: 'pkcs8' }), {}, 'UNSUPPORTED', /RSA/],
  ['RSA in PKCS #1', rsa.export({ format: 'der', type: 'pkcs1' }), {}, 'UNSUPPORTED', /RSA/],
  ['an RSA JWK', rsa.export({ format: 'jwk' }), {}, 'UNSUPPORTED', /RSA/],
  ['OpenSSH', 'ssh-ed25519 AAAA host', {}, 'UNSUPPORTED', /OpenSSH/],
  ['an unknown format', ed.text, { format: 'pem' }, 'INVALID_INPUT', /format/],
  ['a huge text', ' '.repeat(65_537), {}, 'LIMIT', /65,536/],
  ['a huge file', new Uint8Array(65_537), {}, 'LIMIT', /65,536/],
])('refuses %s', async (_, source, options, code, message) => {
  await expect(importKey(source, options)).rejects.toEqual(ptkError(code, message));
});

test.each([undefined, 'raw'])(
  'with the format %s, later writes do not reach the key',
  async (format) => {
    const given = bytes(p256.publicKey);
    const importing = importKey(given, { curve: 'P-256', format });
    given[0] ^= 1;
    expect(hex((await importing).publicKey)).toBe(p256.publicKey);
  },
);

test('a misspelt or mistyped option is refused', async () => {
  const key = await importKey(ed.text);
  const refused = ptkError('INVALID_INPUT');
  for (const call of [key.exportJwk, key.exportDer, key.exportPem, (o) => toDidKey(key, o)]) {
    for (const options of [{ private: true }, { secret: 'false' }, { fragment: 'no' }, true]) {
      expect(() => call(options)).toThrow(refused);
    }
  }
  await expect(importKeySet({ keys: [] }, { skip: true })).rejects.toEqual(refused);
});

test('a set holds JWKs alone, within its limits', async () => {
  await expect(importKeySet({ keys: [ed.text] })).rejects.toEqual(
    ptkError('INVALID_KEY', /not a JWK/),
  );
  await expect(importKeySet(Array(1001).fill({}))).rejects.toEqual(ptkError('LIMIT', /1,000/));
  const text = `{"keys":[]}${' '.repeat(65_536)}`;
  for (const source of [text, Buffer.from(text)]) {
    await expect(importKeySet(source)).rejects.toEqual(ptkError('LIMIT', /65,536/));
  }
});

test.each([
  ['Ed25519', (key) => sign(key, new Uint8Array())],
  ['X25519', (key) => sharedSecret(key, key)],
])("a secret on %s stays out of Node's shared pool of Buffers", async (curve, use) => {
  const pools = [Buffer.allocUnsafe(1).buffer];
  const key = await generateKey(curve);
  await use(key);
  pools.push(Buffer.allocUnsafe(1).buffer);
  for (const pool of pools) expect(Buffer.from(pool).includes(key.exportSecret())).toBe(false);
});
