import { readVectorFiles } from '@ptk/vectors/node';
import fc from 'fast-check';
import { expect } from 'vitest';
import { mutated } from '#support/mutate';
import { testPublished } from '#support/vectors';
import { run, runJson, withChangedDigit } from './run.js';

const P256 = 'hash-to-curve/P256_XMD_SHA-256_SSWU_RO_.json';
const G2 = 'hash-to-curve/BLS12381G2_XMD_SHA-256_SSWU_NU_.json';
const XOF = 'hash-to-curve/expand_message_xof_SHAKE128_256.json';
const BLAKE2XS = 'hash/blake2xs-kat.json';
const ORCHARD = 'groups/pallas-orchard_group_hash.json';

testPublished('all of RFC 9380, on every back end', 'hash-to-curve', async (_, folder) => {
  const { outcome, rows } = await run(readVectorFiles([folder]));
  expect(outcome).toBe('pass');
  const tally = Object.fromEntries(rows.map((row) => [row.suite, [row.passed, row.skipped]]));
  expect(tally).toEqual({
    ...{ sha256: [20, 0], sha512: [10, 0], shake128: [20, 0], shake256: [10, 0] },
    ...{ p256: [35, 0], p384: [35, 0], p521: [35, 0], secp256k1: [35, 0] },
    ...{ edwards25519: [20, 0], 'bls12-381-g1': [20, 0], 'bls12-381-g2': [20, 0] },
    ...{ 'edwards448_XOF:SHAKE256_ELL2_NU_': [0, 5], 'edwards448_XOF:SHAKE256_ELL2_RO_': [0, 5] },
  });
  expect(rows.filter(({ passed }) => passed > 0)).toHaveLength(23);
});

testPublished(
  'no pass for an absent suite alone',
  'hash-to-curve/edwards448_XOF_SHAKE256_ELL2_RO_.json',
  async (json) => {
    expect(await runJson(json)).toMatchObject({ outcome: 'INVALID_INPUT', skipped: 5 });
  },
);

testPublished('BLAKE2', BLAKE2XS, async (json) => {
  const parallel = { ...json[0], hash: 'blake2sp' };
  expect(await runJson([...json, parallel])).toMatchObject({
    outcome: 'pass',
    passed: 40,
    skipped: 1,
  });
});

testPublished('Orchard', ORCHARD, async (json) => {
  expect(await runJson(json)).toMatchObject({ outcome: 'pass', passed: 22 });
});

for (const [path, field, holderOf, name] of [
  [P256, 'P.y', (json) => json.vectors[1].P, 'y'],
  [P256, 'Q1.x', (json) => json.vectors[1].Q1, 'x'],
  [G2, 'P.x', (json) => json.vectors[1].P, 'x'],
  [XOF, 'uniform_bytes', (json) => json.tests[1], 'uniform_bytes'],
  [BLAKE2XS, 'out', (json) => json[9], 'out'],
  [ORCHARD, 'point', (json) => json[3], 2],
]) {
  testPublished(`a changed ${field} is shown as the file has it`, path, async (json) => {
    const holder = holderOf(json);
    const actual = holder[name];
    holder[name] = withChangedDigit(actual, actual.length - 2);
    const { failures } = await runJson(json, { backend: 'noble' });
    expect(failures).toMatchObject([{ field, expected: holder[name], actual }]);
  });
}

testPublished('a changed u fails', G2, async (json) => {
  json.vectors[0].u[0] = withChangedDigit(json.vectors[0].u[0], 150);
  expect((await runJson(json, { backend: 'mcl' })).failures).toMatchObject([{ field: 'u' }]);
});

testPublished('the JOSE cookbook', 'jose', async (_, folder) => {
  const paths = [
    'rfc7520/jwe',
    'rfc7520/6.nesting_signatures_and_encryption.json',
    'cookbook-curve25519/ecdh-es.json',
  ];
  const report = await run(readVectorFiles(paths.map((path) => `${folder}/${path}`)));
  expect(report).toMatchObject({ outcome: 'pass', passed: 38, skipped: 4 });
});

testPublished(
  'a changed cookbook plaintext fails',
  'jose/cookbook-curve25519/ecdh-es.json',
  async (json) => {
    const report = await runJson({ ...json, input: { ...json.input, plaintext: 'another' } });
    expect(report).toMatchObject({ outcome: 'VERIFICATION_FAILED', failed: 3 });
  },
);

testPublished('all fixtures of both BBS drafts, on every back end', 'bbs', async (_, folder) => {
  const { outcome, rows, skipped } = await run(readVectorFiles([folder]));
  expect([outcome, skipped]).toEqual(['pass', 0]);
  const passed = (kind) => rows.reduce((sum, row) => sum + (row.kind === kind ? row.passed : 0), 0);
  expect(['group', 'bbs', 'blind-bbs'].map(passed)).toEqual([44, 188, 96]);
});

for (const path of [
  'core/bls12-381-sha-256/proof/proof003.json',
  'core/bls12-381-sha-256/signature/signature001.json',
  'blind/bls12-381-shake-256/proof/proof004.json',
  'blind/bls12-381-shake-256/signature/signature004.json',
]) {
  testPublished(
    'a changed BBS fixture fails, and a damaged one gives a report',
    `bbs/${path}`,
    async (json) => {
      const check = (json, name = path) =>
        run([{ name, contents: JSON.stringify(json) }], { backend: 'mcl' });
      expect((await check({ ...json, header: '00' })).outcome).toBe('VERIFICATION_FAILED');
      expect((await check(json, 'elsewhere.json')).problems[0].message).toMatch(/folder named/);
      await fc.assert(
        fc.asyncProperty(mutated(json), async (changed) => {
          expect(['pass', 'VERIFICATION_FAILED', 'INVALID_INPUT']).toContain(
            (await check(changed)).outcome,
          );
        }),
        { numRuns: 100 },
      );
    },
  );
}

testPublished('all of RFC 9497, on every back end', 'oprf/allVectors.json', async (json) => {
  const { outcome, rows, skipped } = await runJson(json);
  expect([outcome, skipped]).toEqual(['pass', 0]);
  expect(new Set(rows.map(({ suite }) => suite)).size).toBe(15);

  const [vector] = json[1].vectors;
  const proof = withChangedDigit(vector.Proof.proof, 3);
  const changed = [{ ...json[1], vectors: [{ ...vector, Proof: { ...vector.Proof, proof } }] }];
  expect((await runJson(changed)).outcome).toBe('VERIFICATION_FAILED');
  await fc.assert(
    fc.asyncProperty(mutated(changed), async (file) => {
      expect((await runJson(file, { backend: 'sodium' })).outcome).not.toBe('pass');
    }),
    { numRuns: 60 },
  );
});

// Each of these would leave something unchecked.
for (const [path, damage] of [
  [BLAKE2XS, (json) => [json[0], { hash: 'blake2s', in: '', kez: '', out: '00' }]],
  [BLAKE2XS, (json) => [json[0], { hash: 'blake2sp', key: '' }]],
  [ORCHARD, (json) => json.with(2, [...json[2], '00'])],
  ['oprf/allVectors.json', ([json]) => [{ ...json, seed: undefined, keyInfo: undefined }]],
  ['oprf/allVectors.json', ([json]) => [{ ...json, vectors: [{ ...json.vectors[0], Batch: 2 }] }]],
  ['bbs/core/bls12-381-sha-256/generators.json', (json) => ({ ...json, P1: undefined })],
  [
    'bbs/core/bls12-381-sha-256/keypair.json',
    (json) => ({ ...json, keyPair: { ...json.keyPair, publicKey: null } }),
  ],
  ['bbs/core/bls12-381-sha-256/proof/proof010.json', (json) => ({ ...json, header: undefined })],
]) {
  testPublished('a file with a member lost or added is not understood', path, async (json) => {
    const report = await run([{ name: path, contents: JSON.stringify(damage(json)) }]);
    expect(report).toMatchObject({ outcome: 'INVALID_INPUT', passed: 0 });
  });
}
