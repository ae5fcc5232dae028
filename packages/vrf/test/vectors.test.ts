import { getHash } from '@ptk/hash';
import { getSuite, loadVrf, suites } from '@ptk/vrf';
import { describe, expect, test } from 'vitest';
import { backendsOf, bytes, hex, ptkError, shipped, testPublished, utf8 } from '#support/vectors';
import { rfc6979Nonce } from '../dist/rfc6979.js';

const fromDraft = (name) => (file) =>
  file.suites[name].map((c) => ({
    secretKey: c.SK,
    publicKey: c.PK,
    input: c.alpha,
    proof: c.pi,
    output: c.beta,
  }));
const fromList = (file) =>
  file.map((c) => ({
    secretKey: c.sk.padStart(64, '0'),
    publicKey: c.pk,
    input: c.alpha,
    proof: c.pi,
    output: c.beta,
  }));
const rfc = (id) => [id, 'rfc9381-ecvrf', fromDraft(getSuite(id).name)];

const PUBLISHED = [
  ...['ed25519-ell2', 'ed25519-tai', 'p256-sswu', 'p256-tai'].map(rfc),
  ['p256-tai-draft06', 'draft06-ecvrf', fromDraft('ECVRF-P256-SHA256-TAI')],
  ['p256-swu-draft06', 'draft06-ecvrf', fromDraft('ECVRF-P256-SHA256-SWU')],
  ['ed25519-draft03', 'draft06-ecvrf', fromDraft('ECVRF-EDWARDS25519-SHA512-Elligator2')],
  ['ed25519-draft03', 'draft03-ecvrf', fromDraft('ECVRF-ED25519-SHA512-Elligator2')],
  ['ed25519-draft03', 'cardano-draft03', fromList],
  ['secp256k1-tai', 'vechain-secp256_k1_sha256_tai', fromList],
];

function check(vrf, { secretKey, publicKey, input, proof, output, reject }) {
  const verify = () => vrf.verify(bytes(publicKey), bytes(input), bytes(proof));
  if (reject) {
    expect(verify).toThrow(ptkError(reject === 'key' ? 'INVALID_KEY' : 'VERIFICATION_FAILED'));
    if (reject === 'key')
      expect(() => vrf.validateKey(bytes(publicKey))).toThrow(ptkError('INVALID_KEY'));
    return;
  }
  expect(hex(verify())).toBe(output);
  expect(hex(vrf.proofToHash(bytes(proof)))).toBe(output);
  expect(hex(vrf.validateKey(bytes(publicKey)))).toBe(publicKey);
  if (secretKey === undefined) return;
  const key = vrf.importKey(bytes(secretKey));
  expect(hex(key.publicKey)).toBe(publicKey);
  expect(vrf.prove(key, bytes(input))).toStrictEqual({
    proof: bytes(proof),
    output: bytes(output),
  });
}

for (const { id } of suites) {
  describe.each(backendsOf(id))(`${id} on %s`, async (backend) => {
    const vrf = await loadVrf(id, { backend });
    const groups = shipped('ecvrf').filter(({ suite }) => suite === id);

    test('has recorded cases and edge cases', () => expect(groups).toHaveLength(2));

    for (const { producer, cases } of groups) {
      for (const [i, c] of cases.entries())
        test(`${producer}: ${c.comment ?? i}`, () => check(vrf, c));
    }

    for (const [, file, toCases] of PUBLISHED.filter(([suite]) => suite === id)) {
      testPublished('published', `ecvrf/${file}.json`, (contents) => {
        const cases = toCases(contents);
        expect(cases.length).toBeGreaterThanOrEqual(3);
        for (const c of cases) check(vrf, c);
      });
    }

    if (/^p256.*draft06$/.test(id)) {
      // Draft 03 had another nonce on P-256, which a verifier does not see.
      testPublished('verifies draft 03', 'ecvrf/draft03-ecvrf.json', (contents) => {
        const cases = fromDraft(`ECVRF-P256-SHA256-${id.split('-')[1].toUpperCase()}`)(contents);
        expect(cases).toHaveLength(3);
        for (const c of cases) check(vrf, { ...c, secretKey: undefined });
      });
    }
  });
}

test('RFC 6979, appendix A.1, whose first two nonces are too large', () => {
  const q = 0x4000000000000000000020108a2e0cc0d99f8a5efn;
  const x = 0x09a4d6792295a7f730fc3f2b49cbc0f62e862272fn;
  expect(rfc6979Nonce(getHash('sha256'), q, x, utf8('sample'))).toBe(
    0x23af4074c90a02b3fe61d286d5c87f425e6bdd81bn,
  );
});
