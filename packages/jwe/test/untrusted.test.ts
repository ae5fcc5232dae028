// Messages from strangers: the parser, and the limits.
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { decodeWrappedKey, decrypt, encrypt, inspect } from '@ptk/jwe';
import fc from 'fast-check';
import * as jose from 'jose';
import { describe, expect, test, vi } from 'vitest';
import { SAVED_AS } from '#support/text';
import { hex, ptkError, utf8 } from '#support/vectors';
import { inflate } from '../dist/inflate.js';
import { parseObject } from '../dist/json.js';
import { b64, FAILED, MESSAGE, parties, withHeader } from './parties.js';

const { alice, bob, carol } = await parties('P-256', (name) => name);
const oct = { kty: 'oct', k: b64(new Uint8Array(16)) };
const compact = await encrypt(MESSAGE, { to: bob, from: alice, apu: utf8('u') });
const general = await encrypt(MESSAGE, { to: [carol, oct, bob], aad: utf8('aad') });

const outcome = (jwe, options) =>
  decrypt(jwe, { keys: [bob, oct], ...options }).then(
    ({ plaintext }) => hex(plaintext),
    (error) => (error.name === 'PtkError' ? 'refused' : error),
  );

describe('the parser', () => {
  test('reads back any JSON', () => {
    const name = fc.oneof(
      fc.constantFrom('ciphertext', 'aad', '__proto__', '\\', '"'),
      fc.string(),
    );
    const value = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'a"\\{}[],:') }),
      fc.jsonValue({ maxDepth: 2 }),
    );
    fc.assert(
      fc.property(
        fc.dictionary(name, fc.oneof(value, fc.dictionary(name, value))),
        fc.nat(2),
        (json, indent) => {
          const text = JSON.stringify(json, null, indent);
          expect(JSON.stringify(parseObject(text, 'it', 1e6, ['ciphertext', 'aad']))).toBe(
            JSON.stringify(json),
          );
        },
      ),
      { numRuns: 1000 },
    );
  });

  test('refuses what JSON.parse refuses', () => {
    const token = fc.constantFrom(
      '{',
      '}',
      '[',
      ']',
      ',',
      ':',
      '"aad"',
      '"x"',
      '"',
      '\\',
      '1',
      '"aad":"x"',
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 6 }), (tokens) => {
        const text = `{${tokens.join('')}}`;
        let ours = {};
        try {
          ours = parseObject(text, 'it', 1e6, ['aad']);
        } catch (error) {
          return void expect(error).toEqual(ptkError('INVALID_INPUT'));
        }
        expect(ours).toEqual(JSON.parse(text));
      }),
      { numRuns: 5000 },
    );
  });

  test.each(Object.entries(SAVED_AS))('reads a file saved as %s', async (_, save) => {
    expect(await outcome(save(JSON.stringify(JSON.parse(general), null, 2)))).toBe(hex(MESSAGE));
    expect(await outcome(save(`${compact}\n`), { from: alice })).toBe(hex(MESSAGE));
  });

  test.each([
    [/may be a JWS/, 'a.b.c'],
    [/is empty/, ' \n'],
    [/"ciphertext" twice/, general.replace('{', '{"ciphertext":"",')],
    [/"kid" is in two places/, general.replace('{', '{"unprotected":{"kid":"x"},')],
    [/beside it/, general.replace('{', '{"header":{},')],
    [/one or more objects/, { ...JSON.parse(general), recipients: [] }],
    [/not UTF-8/, compact.replace(/^[^.]+/, b64([0xff]))],
  ])('says %s', async (message, jwe) => {
    await expect(decrypt(jwe, { keys: bob })).rejects.toEqual(ptkError('INVALID_INPUT', message));
  });
});

describe('limits', () => {
  const over = (name) => ptkError('LIMIT', name);

  // Each message is also malformed further on, which would be the error if it were read first.
  test('on the headers come before they are parsed', async () => {
    const long = 'A'.repeat(2 ** 17);
    for (const jwe of [
      `${long}!....`,
      `e30.${long}!...`,
      `{"x":"${long}",!`,
      `{"${long}":!`,
      `{${' '.repeat(2 ** 17)}!`,
      { x: long, ciphertext: '!' },
    ]) {
      await expect(decrypt(jwe, { keys: bob })).rejects.toEqual(over(/headers .* 131,072/));
    }
    await expect(decrypt(`{"x":${'['.repeat(40)}`, { keys: bob })).rejects.toEqual(over(/nesting/));
  });

  test('on the headers are the same in writing, and leave out the ciphertext and aad', async () => {
    const options = { to: bob, aad: randomBytes(2 ** 17), header: { x: 'x'.repeat(99_000) } };
    await expect(encrypt(MESSAGE, options)).rejects.toEqual(over(/headers/));
    const jwe = await encrypt(options.aad, { ...options, limits: { headerSize: 140_000 } });
    await expect(decrypt(jwe, { keys: bob })).rejects.toEqual(over(/headers/));
    expect(await outcome(jwe, { limits: { headerSize: 140_000 } })).toBe(hex(options.aad));
  });

  test('on recipients come before any is read', async () => {
    const recipients = Array(101).fill({ header: 'bad' });
    await expect(decrypt({ ...JSON.parse(general), recipients }, { keys: bob })).rejects.toEqual(
      over(/100 recipients/),
    );
    await expect(encrypt(MESSAGE, { to: Array(101).fill('bad') })).rejects.toEqual(
      over(/100 recipients/),
    );
    const limits = { recipients: 101 };
    expect(
      await outcome(await encrypt(MESSAGE, { to: [...Array(100).fill(carol), bob], limits }), {
        limits,
      }),
    ).toBe(hex(MESSAGE));
    await expect(
      decrypt(general, { keys: bob, limits: { recipients: Number.NaN } }),
    ).rejects.toEqual(ptkError('INVALID_INPUT'));
  });

  test('on PBES2 count all recipients, before the first is tried', async () => {
    const keys = { passphrase: 'right' };
    const jwe = await encrypt(MESSAGE, { to: keys });
    await expect(decrypt(withHeader(jwe, { p2c: 2 ** 50 }), { keys })).rejects.toEqual(
      over(/PBES2/),
    );
    await expect(
      decrypt(withHeader(jwe, { p2c: 2 ** 31 }), { keys, limits: { pbes2Count: 2 ** 40 } }),
    ).rejects.toEqual(over(/PBES2/));
    const json = JSON.parse(await encrypt(MESSAGE, { to: [keys, bob] }));
    const recipients = Array(5).fill(json.recipients[0]);
    await expect(decrypt({ ...json, recipients }, { keys })).rejects.toEqual(over(/PBES2/));
    expect(
      await outcome({ ...json, recipients }, { keys, limits: { pbes2Count: 1_050_000 } }),
    ).toBe(hex(MESSAGE));
    await expect(encrypt(MESSAGE, { to: Array(5).fill(keys) })).rejects.toEqual(over(/PBES2/));
  });

  test.each([
    ['ECDH-ES', bob.exportJwk()],
    ['A128KW', { ...oct }],
  ])('on the inflated size hold under %s', async (alg, jwk) => {
    const zipped = (size) =>
      new jose.CompactEncrypt(new Uint8Array(size))
        .setProtectedHeader({ alg, enc: 'A128GCM', zip: 'DEF' })
        .encrypt(jwk);
    const open = async (size, limits) =>
      (await decrypt(await zipped(size), { keys: [bob, oct], limits })).plaintext.length;
    expect(await open(2 ** 20)).toBe(2 ** 20);
    for (const size of [2 ** 20 + 1, 2 ** 25])
      await expect(open(size)).rejects.toEqual(over(/inflated/));
    expect(await open(2 ** 23, { inflatedSize: 2 ** 23 })).toBe(2 ** 23);
  });

  test('on the inflated size leave room for any number of pieces', async ({ onTestFinished }) => {
    // Empty blocks do this to a real stream, in a message of 256 MiB.
    class ByteByByte extends TransformStream {
      constructor() {
        super({
          transform: (piece, out) => piece.forEach((byte) => void out.enqueue(Uint8Array.of(byte))),
        });
      }
    }
    vi.stubGlobal('DecompressionStream', ByteByByte);
    onTestFinished(() => void vi.unstubAllGlobals());
    const data = randomBytes(70_000);
    expect(hex(await inflate(data, { inflatedSize: 70_000 }))).toBe(hex(data));
  });

  test('on attempts and on parameters bound what many recipients can cost', async () => {
    const json = JSON.parse(
      await encrypt(MESSAGE, { to: [bob, carol], from: { key: alice, kid: null } }),
    );
    const recipients = Array(100).fill(json.recipients[0]);
    const from = Array(21).fill(carol);
    await expect(decrypt({ ...json, recipients }, { keys: bob, from })).rejects.toEqual(
      over(/2,000 attempts/),
    );
    const unprotected = Object.fromEntries(Array.from({ length: 129 }, (_, i) => [i, 0]));
    expect(() => inspect({ ...json, unprotected })).toThrow(over(/128 parameters/));
  });

  test('on the size of a plaintext, a message, a key and a wrapped key come first', async () => {
    // Pages that are never written take no memory.
    const huge = new Uint8Array(360_000_001);
    await expect(encrypt(huge.subarray(0, 2 ** 28), { to: bob, aad: utf8('a') })).rejects.toEqual(
      over(/plaintext/),
    );
    await expect(decrypt(huge, { keys: bob })).rejects.toEqual(over(/the message/));
    await expect(decodeWrappedKey(huge)).rejects.toEqual(over(/131,072/));
    await expect(encrypt(MESSAGE, { to: '['.repeat(2 ** 20 + 1) })).rejects.toEqual(
      over(/the key/),
    );
    await expect(encrypt(MESSAGE, { to: `${'['.repeat(9)}${']'.repeat(9)}` })).rejects.toEqual(
      over(/nesting/),
    );
  });

  test('let the last of many symmetric keys open a large message', async () => {
    const to = Array.from({ length: 100 }, () => ({ kty: 'oct', k: b64(randomBytes(16)) }));
    const { plaintext } = await decrypt(await encrypt(new Uint8Array(2 ** 24), { to }), {
      keys: to[99],
    });
    expect(plaintext.length).toBe(2 ** 24);
  });

  test('stop a message that has its content tried for each of many recipients', async () => {
    const json = JSON.parse(await encrypt(new Uint8Array(2 ** 24), { to: bob, format: 'general' }));
    const bad = (count) => ({
      ...json,
      tag: b64(new Uint8Array(16)),
      recipients: Array(count).fill(json.recipients[0]),
    });
    await expect(decrypt(bad(2), { keys: bob })).rejects.toEqual(FAILED);
    await expect(decrypt(bad(100), { keys: bob })).rejects.toEqual(over(/trying keys/));
  });
});

describe("a recipient's key", () => {
  const { n } = generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { format: 'jwk' },
  }).publicKey;

  test.each([
    ['an exponent of 1, which hides nothing', { e: 'AQ' }, 'INVALID_KEY'],
    ['an exponent of 0', { e: '' }, 'INVALID_KEY'],
    ['an even exponent', { e: 'AQAA' }, 'INVALID_KEY'],
    ['an exponent as large as the modulus', { e: n }, 'INVALID_KEY'],
    ['an even modulus', { n: b64(Buffer.alloc(256, 0xfe)) }, 'INVALID_KEY'],
    [
      'a small modulus after zeros',
      { n: b64(Buffer.alloc(256, 0xff).fill(0, 0, 1)) },
      'INVALID_KEY',
    ],
    ['a modulus that is not base64', { n: `!${n}` }, 'INVALID_KEY'],
    ['a huge modulus', { n: b64(Buffer.alloc(2049, 0xff)) }, 'LIMIT'],
    ['key_ops for deriving alone', { key_ops: ['deriveBits'] }, 'INVALID_KEY'],
  ])('is refused for RSA with %s', async (_, change, code) => {
    const to = { kty: 'RSA', n, e: 'AQAB', ...change };
    await expect(encrypt(MESSAGE, { to })).rejects.toEqual(ptkError(code));
  });

  test.each([
    { ...oct, key_ops: ['deriveKey'] },
    { ...oct, toJSON: () => null },
    { passphrase: 'lone \ud800' },
  ])('is refused as %o', async (to) => {
    await expect(encrypt(MESSAGE, { to })).rejects.toEqual(ptkError('INVALID_KEY'));
  });
});
