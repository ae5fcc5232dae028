// Tink's and Aries' signatures are in test-vectors/tink/.
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { generateKey, importKey } from '@ptk/keys';
import { sign, verify } from '@ptk/keys/signature';
import { expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { engine as noble } from '../dist/signature/engine-noble.js';

const message = utf8('Hello');
const FAILED = ptkError('VERIFICATION_FAILED');

test.each([
  ['Ed25519', undefined],
  ['P-256', 'sha256'],
  ['P-384', 'sha384'],
  ['P-521', 'sha512'],
  ['secp256k1', 'sha256'],
])("%s: OpenSSL and noble accept each other's signatures", async (curve, hash) => {
  const key = await generateKey(curve);
  const signature = await sign(key, message);
  expect(await noble.holds(key, signature, message, hash)).toBe(true);
  expect(await noble.holds(key, signature, utf8('Other'), hash)).toBe(false);
  expect(await verify(key.toPublic(), await noble.sign(key, message, hash), message)).toEqual(
    message,
  );
  await expect(verify(key, new Uint8Array(signature.length), message)).rejects.toEqual(FAILED);
});

test('secp256k1 signs with the low s', async () => {
  const key = await generateKey('secp256k1');
  for (let i = 0; i < 32; i++) expect((await sign(key, message))[32]).toBeLessThan(0x80);
});

test('a DER signature has one encoding', async () => {
  const [key, options] = [await generateKey('P-256'), { encoding: 'der' }];
  const der = [...(await sign(key, message, options))];
  const longForm = Uint8Array.from(der.toSpliced(1, 0, 0x81));
  await expect(verify(key, longForm, message, options)).rejects.toEqual(FAILED);
});

test('refuses a key of small order, one for another purpose, and a weak hash', async () => {
  const identity = new Uint8Array(32).with(0, 1);
  const weak = await importKey(identity, { curve: 'Ed25519', kind: 'public', format: 'raw' });
  await expect(verify(weak, new Uint8Array(64).with(0, 1), message)).rejects.toEqual(
    ptkError('INVALID_KEY', /small order/),
  );
  const key = await generateKey('P-384');
  const marked = await importKey({ ...key.exportJwk({ secret: true }), use: 'enc' });
  await expect(sign(marked, message)).rejects.toEqual(ptkError('INVALID_KEY', /one purpose/));
  await expect(sign(key, message, { hash: 'sha256' })).rejects.toEqual(ptkError('UNSUPPORTED'));
});

test('refuses every key of small order, one that is not reduced, and one off the curve', async () => {
  const refused = [
    ...ED25519_TORSION_SUBGROUP.map((hex) => Buffer.from(hex, 'hex')).flatMap((key) => [
      key,
      Uint8Array.from(key).with(31, key[31] ^ 0x80),
    ]),
    ...[0xed, 0xee, 0xf0].map((low) => new Uint8Array(32).fill(0xff).with(0, low).with(31, 0x7f)),
    new Uint8Array(32).with(0, 2),
  ];
  for (const bytes of refused) {
    const key = await importKey(bytes, { curve: 'Ed25519', kind: 'public', format: 'raw' });
    await expect(verify(key, new Uint8Array(64).with(0, 1), message)).rejects.toEqual(
      ptkError('INVALID_KEY'),
    );
  }
});

test.each([
  ['P-256', { key_ops: ['deriveBits'] }, {}],
  ['P-256', { key_ops: ['verify'] }, {}],
  ['P-256', { alg: 'EdDSA' }, {}],
  ['P-256', { alg: 'ES256K' }, {}],
  ['P-256', { alg: 'ES256' }, { hash: 'sha512' }],
  ['Ed25519', { alg: 'ECVRF-EDWARDS25519-SHA512-ELL2' }, {}],
])('a key on %s that is marked %j does not sign with %j', async (curve, metadata, options) => {
  await expect(sign(await generateKey(curve, metadata), message, options)).rejects.toEqual(
    ptkError('INVALID_KEY', /one purpose/),
  );
});

test('a key that is marked for signing verifies too, and gives what was verified', async () => {
  const key = await generateKey('P-384', { alg: 'ES384', use: 'sig', key_ops: ['sign'] });
  const given = Buffer.from(message);
  const verifying = verify(key.toPublic(), await sign(key, given), given);
  given.fill(0);
  expect(await verifying).toEqual(message);
});
