import { envelopeAead, getTemplate, Keyset, Kms } from '@ptk/kms';
import { expect, test } from 'vitest';
import { bytes, ptkError } from '#support/vectors';
import { CLEAR, fromJson, MESSAGE, toJson } from './helpers.js';

/** The system maps no memory for bytes that nothing reads. */
const zeros = (length) => new Uint8Array(length);
const withFormat = (name, format) => ({ ...getTemplate(name), value: bytes(format) });

const keyset = await Keyset.generate('AES256_GCM');
const json = await toJson(keyset);

/** With a key of an unknown type and of `size` bytes. */
function large(size) {
  const keyData = { typeUrl: 'x', value: Buffer.alloc(size).toString('base64') };
  return fromJson({ ...json, key: [{ ...json.key[0], keyData }] });
}

const kms = await Kms.open({ store: 'memory:', ...CLEAR });
const jwt = (await Keyset.generate('ED25519')).jwt();
const hpke = await Keyset.generate('DHKEM_X25519_HKDF_SHA256_HKDF_SHA256_AES_256_GCM');

test.each([
  ['a file', () => Keyset.read(zeros(2 ** 24 + 1))],
  ['a text', () => Keyset.read(' '.repeat(2 ** 24 + 1))],
  [
    'a keyset to write',
    async () => (await large(2 ** 24 + 2)).write({ format: 'binary', ...CLEAR }),
  ],
  ['a keyset to store', async () => kms.import(await large(2 ** 23 + 1))],
  ['the keys in JSON', () => fromJson({ ...json, key: Array(10_001).fill(json.key[0]) })],
  ['a plaintext', () => keyset.aead().encrypt(zeros(2 ** 30 + 1))],
  ['a ciphertext', () => keyset.aead().decrypt(zeros(2 ** 30 + 2 ** 13 + 1))],
  ['associated data', () => keyset.aead().encrypt(MESSAGE, zeros(2 ** 29 + 1))],
  ['the associated data to decrypt with', () => keyset.aead().decrypt(MESSAGE, zeros(2 ** 29 + 1))],
  ['an HPKE context', () => hpke.hybridEncrypter().encrypt(MESSAGE, zeros(2 ** 16))],
  ['a token', () => jwt.verify('a'.repeat(2 ** 20 + 1))],
  ['a token to sign', () => jwt.sign({ sub: 'a'.repeat(2 ** 20) })],
  ['a new key', () => Keyset.generate(withFormat('HMAC_SHA256_PRF', '0a020803108108'))],
  [
    "an envelope's key",
    () => envelopeAead({ ...keyset.aead(), encrypt: () => zeros(4097) }).encrypt(MESSAGE),
  ],
])('%s has a limit', async (_, call) => {
  await expect(call()).rejects.toEqual(ptkError('LIMIT'));
});

test('a segment is at most 1 GiB', async () => {
  const template = withFormat('AES256_GCM_HKDF_1MB', '0a0a088180808004102018031020');
  await expect(Keyset.generate(template)).rejects.toEqual(ptkError('INVALID_KEY', /segment size/));
});

test.each([129, 30_000_000])('an id of %i letters of two bytes is refused', async (length) => {
  await expect(kms.get('\u0101'.repeat(length))).rejects.toEqual(ptkError('INVALID_INPUT', /256/));
});

test.each([
  ['AES256_GCM', '1801'],
  ['AES256_GCM_SIV', '0801'],
  ['XCHACHA20_POLY1305', '0801'],
  ['AES256_SIV', '1001'],
  ['HMAC_SHA256_256BITTAG', '1801'],
  ['HKDF_SHA256', '1801'],
  ['AES256_CMAC_PRF', '1001'],
  ['AES256_GCM_HKDF_1MB', '1801'],
  ['ECDSA_P256', '1801'],
  ['ED25519', '0801'],
])('a template of %s with version 1 is refused, as in Tink', async (name, version) => {
  const template = getTemplate(name);
  const value = Uint8Array.of(...template.value, ...bytes(version));
  await expect(Keyset.generate({ ...template, value })).rejects.toEqual(
    ptkError('UNSUPPORTED', /version 1/),
  );
});

test('a key in the place of a template is not repeated', async () => {
  await expect(Keyset.generate('AB'.repeat(32))).rejects.toEqual(
    ptkError('UNSUPPORTED', /^unknown template;/),
  );
});
