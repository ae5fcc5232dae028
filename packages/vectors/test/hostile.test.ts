// Files that would pass with a part unchecked, or take far more time or memory than their size.
import { checkVectors, generateVectors } from '@ptk/vectors';
import { readVectorFiles, spawnImplementation } from '@ptk/vectors/node';
import { expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { alone, run, runJson, shippedFiles } from './run.js';

const files = await shippedFiles();
const sample = await generateVectors({ suite: 'sha256', seed: 1, count: 1 });
const [{ message, digest }, , , refusedCase] = sample.groups[0].cases;
const good = alone(sample, 'sha256', { message, digest });
const ofKind = (kind, suite, c) => alone({ ...sample, kind }, suite, c);

async function problemOf(contents, name = 'file') {
  const text = typeof contents === 'string' ? contents : JSON.stringify(contents);
  const { outcome, passed, problems } = await run([{ name, contents: text }]);
  expect([outcome, passed]).toEqual(['INVALID_INPUT', 0]);
  return problems[0].message;
}

test.each([
  ['"digest":', '"digest":"00","digest":'],
  ['"digest":', '"\\u0064igest":"00","digest":'],
  ['"groups":', '"groups":[{"suite":"sha256","cases":[{"message":"","digest":""}]}],"groups":'],
])('a member that comes twice (%#)', async (once, twice) => {
  expect(await problemOf(JSON.stringify(good).replace(once, twice))).toMatch(
    /has the member "\w+" twice/,
  );
});

const longer = (name) => (c) => ({ [name]: [...c[name], c[name][0]] });

test.each([
  ['shamir', 'xs', longer('xs'), /as many/],
  ['oprf-p256-sha256', 'blinds', longer('blinds'), /as many/],
  ['kpop-ristretto255-sha512', 'masks', longer('masks'), /as many/],
  ['kpop-ristretto255-sha512', 'blinded', (c) => ({ masks: c.blinds }), /has masks/],
  ['voprf-p384', 'blinds', (c) => ({ salts: c.blinds }), /has salts/],
  ['tink-daead', 'ciphertext', () => ({ nonce: '00' }), /has nonce/],
  ['tink-mac', 'output', () => ({ length: 1 }), /has length/],
  ['tink-prf', 'output', () => ({ associatedData: '' }), /has associatedData/],
  ['jwe-x25519', 'jwe', () => ({ key: '{"kty":"oct","k":"AA"}' }), /no key of jwe-x25519/],
])('a case of %s with %s, and more that nothing reads', async (suite, member, change, problem) => {
  const { json, c } = shippedCase(suite, member);
  expect(await problemOf(alone(json, suite, { ...c, ...change(c) }))).toMatch(problem);
});

function shippedCase(suite, member) {
  return files
    .flatMap(({ json }) =>
      json.groups.flatMap((group) =>
        group.suite === suite ? group.cases.map((c) => ({ json, c })) : [],
      ),
    )
    .find(({ c }) => member in c && !c.reject);
}

test('a factor without a summand, and a public key of another issuer, fail', async () => {
  const sum = shippedCase('blindfold', 'factors');
  const { json, c } = shippedCase('voprf-p384', 'tokens');
  const { secretKey, challenge, tokens, nonces } = c;
  for (const file of [
    alone(sum.json, 'blindfold', { ...sum.c, ...longer('factors')(sum.c) }),
    alone(json, 'voprf-p384', { publicKey: '00', secretKey, challenge, tokens, nonces }),
  ]) {
    expect((await runJson(file)).outcome).toBe('VERIFICATION_FAILED');
  }
});

test("a mistake in the format's own notation is no refusal", async () => {
  const audit = { firstHead: '', epochs: '', now: 'noon', reject: 'now' };
  expect(await problemOf(ofKind('transparency', 'ptk-kt-1', audit))).toMatch(/in decimal/);
  const { key } = shippedCase('blindfold', 'hashes').c;
  const match = { key, plaintext: 'int:1', reject: 'plaintext' };
  expect(await problemOf(ofKind('blindfold', 'blindfold', match))).toMatch(/not integer:/);
});

const LONG = '0'.repeat(4098);
const secrets = Array.from({ length: 9 }, (_, i) => `0${i}`);
const example = { title: '', output: { compact: '' } };
const input = { enc: '', plaintext: '', alg: 'dir', key: { kty: 'oct' } };
const BBS = 'bls12-381-sha-256/fixture.json';
const proof = { caseName: '', proof: '', messages: ['0'.repeat(2 ** 20)] };

test.each([
  [/32 levels/, `${'['.repeat(33)}${']'.repeat(33)}`],
  [/524,288 JSON values/, `[${'0,'.repeat(2 ** 19)}0]`],
  [/up to 256 characters/, { ...good, producer: 'p'.repeat(257) }],
  [
    /up to 4096 members/,
    ofKind('share-file', 'share-file', { shares: Array(4097).fill(''), secret: '' }),
  ],
  [/over 64 MiB/, ofKind('dcnet', 'dcnet', { secrets, round: '1', count: 2 ** 17, elements: [] })],
  [/dst is over/, { ciphersuite: 'P256_XMD:SHA-256_SSWU_RO_', dst: LONG, vectors: [{}] }],
  [/DST is over/, { name: 'expand_message_xmd', hash: 'SHA256', DST: LONG, tests: [{}] }],
  [/seed is over/, [{ identifier: 'P256-SHA256', mode: 0, skSm: '', seed: LONG }]],
  [/plaintext is over/, { ...example, input: { ...input, plaintext: LONG } }],
  [/8 keys/, { ...example, input: { ...input, alg: Array(9).fill(''), key: Array(9).fill({}) } }],
  [/and nothing else/, { ...example, input, output: { compact: '', more: '' } }],
  [/dst is over/, { caseName: '', cases: [{}], dst: LONG }],
  [/disclosed messages is over/, { ...proof, disclosedIndexes: Array(65).fill(0) }],
])('past a limit: %s', async (problem, contents) => {
  expect(await problemOf(contents, BBS)).toMatch(problem);
});

test('a report counts all failures, and holds no more than fit', async () => {
  const c = { comment: 'c'.repeat(2 ** 20), message, digest: '00' };
  const report = await runJson({
    ...good,
    groups: [{ suite: 'sha256', cases: Array(20).fill(c) }],
  });
  expect([report.outcome, report.failed, report.failures.length]).toEqual([
    'VERIFICATION_FAILED',
    40,
    16,
  ]);
});

test.each([[undefined], [{}], [{ reject: '' }], [{ reject: undefined }], [{ unsupported: 1 }]])(
  "an implementation's answer %j is no refusal and no skip",
  async (answer) => {
    const implementation = { name: 'other', answer: () => answer };
    const report = await runJson(alone(sample, 'sha256', refusedCase), { implementation });
    expect(report).toMatchObject({ outcome: 'INVALID_INPUT', passed: 0, skipped: 0 });
  },
);

test('wrong outputs beside `unsupported: false` fail', async () => {
  const answer = () => ({ unsupported: false, outputs: { digest: '00' } });
  expect((await runJson(good, { implementation: { name: 'other', answer } })).failed).toBe(1);
});

test.each([
  () => checkVectors([], { implementaton: {} }),
  () => checkVectors([], { implementation: null }),
  () => checkVectors([], { onProgress: 1 }),
  () => checkVectors(undefined),
  () => checkVectors([null]),
  () => generateVectors({ suite: 'sha256', seed: 1, rounds: 1 }),
  () => readVectorFiles('a.json').next(),
  async () => spawnImplementation('true', { timout: 1 }),
])('bad arguments (%#)', async (call) => {
  const error = await call().catch((error) => error);
  expect([error, error.report]).toEqual([ptkError('INVALID_INPUT'), undefined]);
});
