// python-paillier's ciphertexts are in test-vectors/kpop/.
import { inspect } from 'node:util';
import {
  generatePaillierKey,
  importPaillierKey,
  importPaillierPublicKey,
} from '@ptk/keys/paillier';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ptkError, shipped } from '#support/vectors';
import { engine as portable } from '../dist/factoring/engine-bigint.js';
import { engine as openssl } from '../dist/factoring/engine-node.js';

const recorded = shipped('kpop/kpop-oprf.json')
  .find(({ suite }) => /p256/.test(suite))
  .cases.at(-1);
const [p, q] = [BigInt(`0x${recorded.p}`), BigInt(`0x${recorded.q}`)];
const key = importPaillierKey({ p, q });
const { n, encrypt, add, multiply, rerandomize } = key.publicKey;
const below = (bound) => fc.oneof(fc.constantFrom(0n, 1n, bound - 1n), fc.bigInt(0n, bound - 1n));

test("it decrypts python-paillier's ciphertext", () => {
  const ciphertext = BigInt(`0x${recorded.encryptedKey.slice(recorded.encryptedKey.length / 3)}`);
  expect(key.decrypt(ciphertext)).toBe(BigInt(`0x${recorded.secretKey}`));
});

test('sums and products are those of the plaintexts, modulo n', () => {
  fc.assert(
    fc.property(below(n), below(n), below(n), (a, b, factor) => {
      expect(key.decrypt(add(multiply(encrypt(a), factor), encrypt(b)))).toBe((a * factor + b) % n);
    }),
    { numRuns: 15 },
  );
});

test("the secret key's encryption is the public key's", () => {
  const ciphertexts = [0n, 0n, n - 1n].map(key.encrypt);
  expect(ciphertexts.map(key.decrypt)).toEqual([0n, 0n, n - 1n]);
  // A half that was not random would give the other prime away.
  for (const prime of [p, q]) expect(new Set(ciphertexts.map((c) => c % prime)).size).toBe(3);
  expect(() => key.encrypt(n)).toThrow(ptkError('INVALID_INPUT'));
});

test('encrypting and re-randomising are random', () => {
  const c = encrypt(7n);
  const all = [c, encrypt(7n), rerandomize(c), rerandomize(c)];
  expect(new Set(all).size).toBe(4);
  expect(all.map(key.decrypt)).toEqual([7n, 7n, 7n, 7n]);
});

test("OpenSSL's powers are those of bigint", () => {
  const [fast, slow] = [openssl.powers(p * p), portable.powers(p * p)];
  fc.assert(
    fc.property(below(p * p), below(p), (base, exponent) => {
      expect(fast(base, exponent)).toBe(slow(base, exponent));
    }),
    { numRuns: 30 },
  );
});

test('a new key has its size, survives export, and prints no prime', async () => {
  const fresh = await generatePaillierKey();
  expect(fresh.publicKey.n.toString(2)).toHaveLength(2048);
  expect(importPaillierKey(fresh.exportSecret()).decrypt(fresh.publicKey.encrypt(5n))).toBe(5n);
  expect(inspect(fresh, { showHidden: true, depth: 9 })).not.toContain(`${fresh.exportSecret().p}`);
});

test('bad keys and values are refused', async () => {
  for (const primes of [
    { p, q: p },
    { p, q: q + 2n },
    { p: 11n, q: 13n },
    { p: -p, q: -q },
    { p: 1, q },
  ]) {
    expect(() => importPaillierKey(primes)).toThrow(ptkError('INVALID_KEY'));
  }
  expect(() => importPaillierPublicKey(n + 1n)).toThrow(ptkError('INVALID_KEY'));
  expect(() => importPaillierPublicKey(n ** 3n)).toThrow(ptkError('LIMIT'));
  await expect(generatePaillierKey({ bits: 1024 })).rejects.toEqual(ptkError('INVALID_INPUT'));
  for (const call of [
    () => encrypt(n),
    () => encrypt(-1n),
    () => encrypt(1),
    () => add(0n, 1n),
    () => multiply(1n, -1n),
    () => key.decrypt(n * n),
  ]) {
    expect(call).toThrow(ptkError('INVALID_INPUT'));
  }
  expect(() => key.decrypt(p)).toThrow(ptkError('DECRYPTION_FAILED'));
});
