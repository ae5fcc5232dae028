import { createHash } from 'node:crypto';
import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { root } from '#support/vectors';
import { failure, workspace } from './workspace.js';

test('with no path, it checks the shipped vectors from any folder', () => {
  const { ptk } = workspace();
  const { status, stdout } = ptk('vectors check --suite edwards25519');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^group +edwards25519 +bytemare\/crypto v0.7.1 +sodium-wasm +\d+ +0 +0$/m);
  expect(ptk(['vectors', 'check', `${root}test-vectors`, '--suite=edwards25519']).stdout).toBe(
    stdout,
  );
});

test('a changed byte fails, and shows both values without terminal escapes', () => {
  const { ptk, read, write } = workspace();
  const file = JSON.parse(read('vectors.json'));
  const c = file.groups[0].cases[1];
  const actual = c.hashToScalar;
  Object.assign(c, { hashToScalar: `00${actual.slice(2)}`, comment: '\x1b[2J' });
  write('vectors.json', JSON.stringify({ ...file, producer: '\x1b[2J' }));

  const { status, stdout, stderr } = ptk('vectors check vectors.json');
  expect([status, stderr]).toEqual([1, 'ptk: error: 2 of 40 checks failed\n']);
  expect(stdout).toContain(
    `  hashToScalar of p256 on noble: hashToScalar differs\n  expected: ${c.hashToScalar}\n  actual:   ${actual}\n`,
  );
  expect(stdout).not.toContain('\x1b');
  expect(JSON.parse(ptk('vectors check vectors.json --json --backend noble').stdout)).toMatchObject(
    {
      valid: false,
      failures: [{ file: 'vectors.json', place: 'groups[0].cases[1]', actual }],
    },
  );
});

test('of a long value it shows where the difference is', () => {
  const { ptk } = workspace();
  const digest = createHash('shake128', { outputLength: 5000 }).digest('hex');
  const cases = [{ message: '', length: 2 ** 17, digest: `${digest}ffff` }];
  const input = JSON.stringify({
    version: 1,
    kind: 'xof',
    producer: 'a',
    groups: [{ suite: 'shake128', cases }],
  });
  expect(ptk('vectors check -', { input }).stdout).toContain(
    `expected: (from character 9984) ${digest.slice(-16)}ffff\n`,
  );
  expect(ptk('vectors check - --json', { input }).stdout.length).toBeLessThan(50_000);
});

test('what it can not check is no pass', () => {
  const { ptk, path } = workspace();
  mkdirSync(path('empty'));
  symlinkSync('.', path('empty/circle'));
  expect(ptk('vectors check empty')).toEqual(failure(2, /no .json file in empty/));
  expect(ptk('vectors check vectors.json absent')).toEqual(failure(2, /absent: no such file/));
  expect(ptk('vectors check vectors.json --suite p384')).toEqual(failure(2, /nothing was checked/));
  expect(ptk('vectors check vectors.json proof.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/proof.json: the file is not in ptk's format/),
  });
});

test('what it generates passes on another implementation', () => {
  const { ptk, read } = workspace();
  const generate = 'vectors generate --suite decaf448 --seed 5';
  expect(ptk(`${generate} --out d.json`).status).toBe(0);
  expect(ptk(`${generate} --out d.json`)).toEqual(failure(2, /--force/));
  const input = ptk(generate).stdout;
  expect(input).toBe(read('d.json'));
  const adapter = `"${process.execPath}" "${root}examples/noble-adapter.js"`;
  const { status, stdout } = ptk(['vectors', 'check', '-', '--exec', adapter], { input });
  expect(status).toBe(0);
  expect(stdout).toMatch(/ptk, seed 5 +exec +\d\d +0 +\d+ +not supported/);
});

test.each([
  [['--exec', 'sleep 60', '--timeout', '0.2'], /no answer within 0.2 s/],
  [['--exec', 'true'], /ended without an answer/],
  [['--exec', 'cat'], /must have one of/],
  [['--exec', 'true', '--timeout', 'soon'], /--timeout takes/],
])('%s is no pass', (flags, message) => {
  const { status, stderr } = workspace().ptk(['vectors', 'check', 'vectors.json', ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
