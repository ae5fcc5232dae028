import { generateKeyPairSync } from 'node:crypto';
import { inspect } from 'node:util';
import { importKey } from '@ptk/keys';
import fc from 'fast-check';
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

  test('a damaged file gives the same key or a PtkError without the secret', async () => {
    const secretFiles = cases.filter((c) => c.secretKey).map(fileOf);
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...secretFiles), edit, async (file, [at, cut, added]) => {
        const i = at % file.length;
        const damaged = Buffer.concat([file.subarray(0, i), added, file.subarray(i + cut)]);
        const result = await importKey(damaged, { curve, kind: 'secret' }).catch((error) => error);
        if (result instanceof Error) {
          expect(result.name).toBe('PtkError');
          expect(result.message).not.toMatch(/[\w+/-]{24}/);
        } else if (/"x"/.test(damaged.toString())) {
          // Only a file with both halves can show that its secret has changed.
          expect(hex(result.publicKey)).toBe(publicKey);
        }
      }),
      { numRuns: 1500 },
    );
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
  ['a huge file', new Uint8Array(65_537), {}, 'LIMIT', /65,536/],
])('refuses %s', async (_, source, options, code, message) => {
  await expect(importKey(source, options)).rejects.toEqual(ptkError(code, message));
});

test('any bytes, text or JSON give a key or a PtkError', async () => {
  const member = fc.oneof(
    fc.jsonValue(),
    fc.constantFrom('EC', 'OKP', 'P-256', 'Ed25519', base64(ed.secretKey)),
  );
  const jwk = fc.dictionary(
    fc.constantFrom('kty', 'crv', 'x', 'y', 'd', 'keys', 'alg', 'key_ops'),
    member,
  );
  const der = fc
    .array(fc.constantFrom(0, 1, 2, 3, 4, 6, 0x30, 0x81, 0xa0))
    .map((body) => Uint8Array.of(0x30, body.length, ...body));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.uint8Array({ size: 'medium' }), fc.string(), jwk, der),
      async (source) => {
        const result = await importKey(source, asSecret).catch((error) => error);
        expect(result.name ?? result.kind).toMatch(/^(PtkError|secret)$/);
      },
    ),
    { numRuns: 3000 },
  );
});
