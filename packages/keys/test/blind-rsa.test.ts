// circl's cases, and those to refuse, are in test-vectors/blind-rsa/.
import { createPrivateKey, createPublicKey, generateKeyPairSync, verify } from 'node:crypto';
import { inspect } from 'node:util';
import { invert } from '@noble/curves/abstract/modular.js';
import { blindRsaVariants, getBlindRsa } from '@ptk/keys/blind-rsa';
import { withFixedBlind } from '@ptk/keys/testing';
import { expect, test, vi } from 'vitest';
import { SAVED_AS } from '#support/text';
import { bytes, hex, ptkError, shipped, testPublished, utf8 } from '#support/vectors';
import { writePkcs8, writeSpki } from '../dist/blind-rsa/asn1.js';
import { readSequence, SEQUENCE, writeValue } from '../dist/der.js';
import { engine as portable } from '../dist/factoring/engine-bigint.js';

const integer = (digits) => BigInt(`0x${digits.replace(/^0x/, '')}`);
const rsa = getBlindRsa();
const [c] = shipped('blind-rsa/circl.json').find(({ suite }) => suite === rsa.variant).cases;
const der = { key: Buffer.from(c.secretKey, 'hex'), format: 'der', type: 'pkcs8' };

testPublished(
  'RFC 9474, on both engines',
  'privacy-pass/rfc9474-blind-rsa.json',
  async (vectors) => {
    expect(vectors.map(({ variant }) => variant).toSorted()).toEqual(
      blindRsaVariants.map(({ id }) => id).toSorted(),
    );
    for (const v of vectors) {
      const [n, e, d, p, q, inv] = [v.n, v.e, v.d, v.p, v.q, v.inv].map(integer);
      const numbers = { n, e, d, p, q, dP: d % (p - 1n), dQ: d % (q - 1n), qInv: invert(q, p) };
      const blind = bytes(invert(inv, n).toString(16).padStart(v.sig.length, '0'));
      const fixed = withFixedBlind(getBlindRsa(v.variant), { salt: bytes(v.salt), blind });
      const key = fixed.importKey(writePkcs8(numbers));
      const { state, blinded } = fixed.blind(key.publicKey, bytes(v.prepared_msg));
      expect(hex(blinded)).toBe(v.blinded_msg);
      expect(hex(fixed.blindSign(key, blinded))).toBe(v.blind_sig);
      expect(portable.rsasp1(numbers)(integer(v.blinded_msg))).toBe(integer(v.blind_sig));
      expect(hex(await fixed.finalize(state, bytes(v.blind_sig)))).toBe(v.sig);
      expect(hex(await fixed.verify(key.publicKey, bytes(v.sig), bytes(v.prepared_msg)))).toBe(
        v.msg,
      );
    }
  },
);

test.each(blindRsaVariants.map(({ id }) => id))(
  '%s: OpenSSL verifies under a new key, and requests differ',
  async (variant) => {
    const { generateKey, prepare, blind, blindSign, finalize } = getBlindRsa(variant);
    const key = await generateKey();
    const prepared = prepare(utf8('Hello'));
    expect(prepared).toHaveLength(variant.endsWith('Randomized') ? 37 : 5);
    const { state, blinded } = blind(key.publicKey, prepared);
    expect(blind(key.publicKey, prepared).blinded).not.toEqual(blinded);
    const signature = await finalize(state, blindSign(key, blinded));
    const publicKey = createPublicKey({ key: key.publicKey, format: 'der', type: 'spki' });
    expect(verify('sha384', prepared, publicKey, signature)).toBe(true);
    expect(inspect([key, state], { showHidden: true, depth: 9 })).not.toMatch(/\d{20}/);
  },
);

test('it reads the usual forms of a secret key', () => {
  const key = createPrivateKey(der);
  const pem = key.export({ format: 'pem', type: 'pkcs8' });
  const forms = [
    pem,
    key.export({ format: 'pem', type: 'pkcs1' }),
    key.export({ format: 'der', type: 'pkcs1' }),
  ];
  for (const form of [...forms, ...Object.values(SAVED_AS).map((save) => Buffer.from(save(pem)))]) {
    expect(hex(rsa.importKey(form).publicKey)).toBe(c.publicKey);
  }
});

test('a key that is small, or of another variant or kind, is refused', () => {
  const [small, ec] = [
    generateKeyPairSync('rsa', { modulusLength: 1024 }),
    generateKeyPairSync('ed25519'),
  ];
  for (const { privateKey } of [small, ec]) {
    expect(() => rsa.importKey(privateKey.export(der))).toThrow(ptkError('INVALID_KEY'));
  }
  const other = getBlindRsa('RSABSSA-SHA384-PSSZERO-Randomized');
  expect(() => other.blindSign(rsa.importKey(der.key), bytes(c.blinded))).toThrow(
    ptkError('INVALID_KEY'),
  );
  expect(() => other.signatureSize(bytes(c.publicKey))).toThrow(ptkError('INVALID_KEY'));
});

test('only attributes and a public key may follow a secret key', () => {
  const members = readSequence(der.key).map(({ tag, contents }) => writeValue(tag, contents));
  const followedBy = (...tags) =>
    writeValue(SEQUENCE, ...members, ...tags.map((tag) => writeValue(tag)));
  expect(hex(rsa.importKey(followedBy(0xa0)).publicKey)).toBe(c.publicKey);
  for (const tags of [[0x05], [0xa0, 0xa0]]) {
    expect(() => rsa.importKey(followedBy(...tags))).toThrow(ptkError('INVALID_KEY'));
  }
});

test('a key past the limits is refused', () => {
  expect(() => rsa.signatureSize(writeSpki({ n: 2n ** 8192n + 1n, e: 3n }, 48))).toThrow(
    ptkError('LIMIT', /8,192/),
  );
  for (const read of [rsa.importKey, rsa.signatureSize]) {
    expect(() => read(new Uint8Array(65_537))).toThrow(ptkError('LIMIT', /65,536/));
  }
});

test('without WebCrypto, the error says so', async ({ onTestFinished }) => {
  vi.stubGlobal('crypto', {});
  onTestFinished(() => void vi.unstubAllGlobals());
  const refused = ptkError('UNSUPPORTED', /secure context/);
  await expect(rsa.generateKey()).rejects.toEqual(refused);
  await expect(
    rsa.verify(bytes(c.publicKey), bytes(c.signature), bytes(c.prepared)),
  ).rejects.toEqual(refused);
});
