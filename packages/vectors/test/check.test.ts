import { readFileSync } from 'node:fs';
import { aeads, keyWraps } from '@ptk/cipher';
import { groups } from '@ptk/group';
import { algorithms } from '@ptk/hash';
import { checkVectors, generateVectors } from '@ptk/vectors';
import { readVectorFiles } from '@ptk/vectors/node';
import { suites } from '@ptk/vrf';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { ptkError, root } from '#support/vectors';
import { KINDS } from '../dist/kinds/index.js';
import { alone, run, runJson, shippedFiles, withChangedDigit } from './run.js';

const files = await shippedFiles();
const sample = await generateVectors({ suite: 'sha256', seed: 1, count: 1 });
const [hashCase, , , refusedCase] = sample.groups[0].cases;

test('the shipped vectors pass, with every suite on every back end', async () => {
  const { rows, skipped } = await checkVectors(readVectorFiles());
  expect(skipped).toBe(0);
  const fromOthers = rows.filter(({ producer }) => !producer.startsWith('scripts/'));
  for (const kind of KINDS.filter(({ id }) => !['draw', 'key'].includes(id))) {
    const wanted = kind.suites.flatMap(({ id, backends }) => backends.map((b) => `${id} ${b}`));
    const seen = fromOthers
      .filter((row) => row.kind === kind.id)
      .map((r) => `${r.suite} ${r.backend}`);
    expect(new Set(seen)).toEqual(new Set(wanted));
  }
});

test('a file of version 1 still passes', async () => {
  const contents = readFileSync(`${root}test/frozen/v1/vectors.json`);
  expect(await run([{ name: 'frozen', contents }])).toMatchObject({ outcome: 'pass', passed: 40 });
});

// The fields that hold their numbers as text, by kind.
const NUMBERS_AS_TEXT = {
  shamir: ['ys', 'secret'],
  blindfold: ['material', 'ciphertext', 'plaintext', 'hashes', 'factors', 'total'],
  dcnet: ['round', 'elements', 'a', 'b', 'sum', 'difference', 'serverId'],
};

test.each(files)('a changed digit in any field of $name fails', async ({ json }) => {
  const { members, suites } = KINDS.find(({ id }) => id === json.kind);

  // One case of each shape, in each suite.
  const shapes = new Map(
    json.groups.flatMap(({ suite, cases }) =>
      cases.filter((c) => !c.reject).map((c) => [`${suite} ${Object.keys(c)}`, { suite, c }]),
    ),
  );
  let tried = 0;
  for (const { suite, c } of shapes.values()) {
    const backend = suites.find(({ id }) => id === suite).backends.at(-1);
    for (const [name, value] of Object.entries(c)) {
      // Another key is not granted the claim either.
      if (name === 'readerSecret' && !c.granted) continue;
      const isText = NUMBERS_AS_TEXT[json.kind]?.includes(name) && /\d/.test(value);
      if (!isText && (!members[name]?.startsWith('bytes') || value.length === 0)) continue;
      const change = (digits) =>
        withChangedDigit(digits, isText ? digits.search(/\d\D*$/) : Math.max(0, digits.length - 5));
      const changed = Array.isArray(value)
        ? value.with(0, value[0] ? change(value[0]) : '00')
        : change(value);
      const { outcome } = await runJson(alone(json, suite, { ...c, [name]: changed }), { backend });
      expect(outcome, `${suite}, ${name}`).toBe('VERIFICATION_FAILED');
      tried++;
    }
  }
  // A did:key has no bytes.
  expect(tried).toBeGreaterThanOrEqual([...shapes.values()].filter(({ c }) => !c.didKey).length);
});

test('a failure names the case, the field and both values', async () => {
  const tag = withChangedDigit(hashCase.tag, 0);
  const report = await runJson(alone(sample, 'sha256', { ...hashCase, tag, comment: 'Mine' }));
  expect(report).toMatchObject({ outcome: 'VERIFICATION_FAILED', passed: 2, failed: 2 });
  expect(report.failures).toEqual(
    ['openssl', 'noble'].map((backend) => ({
      ...{ file: 'file', place: 'groups[0].cases[0]', comment: 'Mine', suite: 'sha256', backend },
      ...{ operation: 'hmac', field: 'tag', expected: tag, actual: hashCase.tag },
    })),
  );
});

test('a wrong verdict fails, in either direction', async () => {
  const { reject: _, ...inputs } = refusedCase;
  const [accepted, refused] = await Promise.all(
    [
      { ...refusedCase, length: 1 },
      { ...inputs, okm: '00' },
    ].map((c) => runJson(alone(sample, 'sha256', c))),
  );
  expect(accepted.failures[0]).toMatchObject({ field: 'verdict', actual: 'accepted' });
  expect(refused.failures[0].actual).toMatch(/^refused: .*limit/);
});

describe('no pass', () => {
  test('for nothing, or for all skipped or left out', async () => {
    const implementation = { name: 'idle', answer: () => ({ unsupported: true }) };
    const reports = [
      await run([]),
      await runJson(sample, { suite: 'P-256' }),
      await runJson(sample, { backend: 'mcl' }),
      await runJson(sample, { implementation }),
    ];
    for (const report of reports)
      expect(report).toMatchObject({ outcome: 'INVALID_INPUT', passed: 0 });
    await expect(checkVectors([], { suite: 'p255' })).rejects.toEqual(ptkError('UNSUPPORTED'));
  });

  test('for a good file beside one that is not understood', async () => {
    const report = await run([
      { name: 'bad', contents: '{"secret": hunter2}' },
      { name: 'good', contents: JSON.stringify(sample) },
    ]);
    expect(report).toMatchObject({
      outcome: 'INVALID_INPUT',
      failed: 0,
      problems: [{ file: 'bad' }],
    });
    expect(report.passed).toBeGreaterThan(0);
    expect(report.problems[0].message).not.toMatch(/hunter2/);
  });

  test('for a refusal that only shows a mistake in the case', async () => {
    const c = { message: '', dst: '61', hash: 'sha2566', reject: 'dst' };
    const report = await runJson(alone({ ...sample, kind: 'group' }, 'p256', c));
    expect(report).toMatchObject({ outcome: 'INVALID_INPUT', passed: 0 });
    expect(report.problems[0].message).toMatch(/unknown hash/);
  });

  test('for an implementation that throws where it should refuse', async () => {
    const implementation = { name: 'crashing', answer: () => [][0].x };
    const report = await runJson(alone(sample, 'sha256', refusedCase), { implementation });
    expect(report).toMatchObject({ outcome: 'INVALID_INPUT', passed: 0 });
    expect(report.problems[0].message).toMatch(/cases\[0\], hkdf of sha256 on crashing/);
  });
});

test.each(Object.entries(SAVED_AS))('reads a file saved as %s', async (_, save) => {
  const contents = save(JSON.stringify(sample, null, 2));
  expect((await run([{ name: 'file', contents }])).outcome).toBe('pass');
});

describe('generateVectors', () => {
  const ids = [
    ...algorithms,
    ...groups,
    ...suites,
    ...aeads,
    ...keyWraps,
    { id: 'bls12-381' },
    ...['oprf-p256-sha256', 'voprf-ristretto255-sha512', 'poprf-p384-sha384'].map((id) => ({ id })),
    ...['', 'blind-'].flatMap((prefix) =>
      ['sha', 'shake'].map((hash) => ({ id: `${prefix}bls12-381-${hash}-256` })),
    ),
  ].map(({ id }) => id);

  test.each(ids)('%s: the same on noble, and it passes', async (suite) => {
    const file = await generateVectors({ suite, seed: 3, count: 3 });
    expect(await generateVectors({ suite, seed: 3, count: 3, backend: 'noble' })).toEqual(file);
    expect((await runJson(file)).outcome).toBe('pass');
    expect(file.groups[0].cases.some((c) => c.reject)).toBe(true);
  });

  test.each(['jwe-x25519', 'jwe-x448', 'jwe-p256', 'jwe-p384', 'jwe-p521', 'jwe-secp256k1'])(
    '%s: the same each time, and it passes',
    async (suite) => {
      const file = await generateVectors({ suite, seed: 3 });
      expect(await generateVectors({ suite, seed: 3 })).toEqual(file);
      expect(await runJson(file)).toMatchObject({ outcome: 'pass', passed: 20 });
    },
  );

  test('another seed gives other cases, and bad options are refused', async () => {
    const other = await generateVectors({ suite: 'SHA-256', seed: 2, count: 1 });
    expect(other.groups[0].cases[1]).not.toEqual(sample.groups[0].cases[1]);
    for (const [code, options] of [
      ['UNSUPPORTED', { suite: 'md5', seed: 1 }],
      ['INVALID_INPUT', { suite: 'sha256' }],
      ['INVALID_INPUT', { suite: 'sha256', seed: 2 ** 53 }],
      ['INVALID_INPUT', { suite: 'sha256', seed: 1, count: 0 }],
      ['LIMIT', { suite: 'sha256', seed: 1, count: 1001 }],
    ]) {
      await expect(generateVectors(options)).rejects.toEqual(ptkError(code));
    }
  });
});
