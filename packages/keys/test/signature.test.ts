// Tink's and Aries' signatures are in test-vectors/tink/.
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { generateKey, importKey } from '@ptk/keys';
import { sign, verify } from '@ptk/keys/signature';
import fc from 'fast-check';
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
  expect(await verify(key.toPublic(), await noble.sign(key, message, hash), message)).toBe(message);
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
  await fc.assert(
    fc.asyncProperty(
      fc.nat(72),
      fc.nat(2),
      fc.uint8Array({ maxLength: 2 }),
      async (at, cut, put) => {
        const changed = der.toSpliced(at, cut, ...put);
        fc.pre(`${changed}` !== `${der}`);
        await expect(verify(key, Uint8Array.from(changed), message, options)).rejects.toEqual(
          FAILED,
        );
      },
    ),
    { numRuns: 500 },
  );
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
