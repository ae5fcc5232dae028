import { readFileSync } from 'node:fs';
import { generateVectors } from '@ptk/vectors';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { ptkError, root } from '#support/vectors';
import { KINDS } from '../dist/kinds/index.js';
import { readVectors } from '../dist/read.js';
import { buildSchema } from '../dist/schema.js';
import { alone, shippedFiles } from './run.js';

const schema = JSON.parse(readFileSync(`${root}test-vectors/schema.json`, 'utf8'));
const fitsSchema = new Ajv({ strict: false }).compile(schema);
const files = await shippedFiles();
const sample = await generateVectors({ suite: 'sha256', seed: 1, count: 1 });
const withCase = (c) => alone(sample, 'sha256', c);

test('the schema is what `node scripts/schema.js` writes', () => {
  expect(schema).toEqual(buildSchema());
});

test('every shipped file fits the schema', () => {
  expect(files.length).toBeGreaterThan(20);
  expect(files.filter(({ json }) => !fitsSchema(json)).map(({ name }) => name)).toEqual([]);
});

test('the manual has every operation, as the kinds define it', () => {
  const manual = readFileSync(`${root}docs/vectors.md`, 'utf8');
  const list = (names) => names.map((name) => `\`${name}\``).join(', ');
  for (const { id, operations } of KINDS) {
    for (const [name, { inputs, optional = [], outputs, refuses }] of Object.entries(operations)) {
      const cells = [`\`${id}\``, `\`${name}\``, list(inputs), list(optional), list(outputs)];
      expect(manual).toContain(`| ${cells.join(' | ')} | ${refuses ? 'yes' : ''} |`);
    }
  }
});

test.each([
  [/version 1 only/, { ...sample, version: 2 }],
  [/kind must be one of hash/, { ...sample, kind: 'toString' }],
  [/producer must name/, { ...sample, producer: '' }],
  [/unknown member "notes"/, { ...sample, notes: '' }],
  [/groups must be a list of one or more/, { ...sample, groups: [] }],
  [/groups\[0\].suite must be one of/, alone(sample, 'sha257', {})],
  [/cases must be a list/, { ...sample, groups: [{ suite: 'sha256', cases: [] }] }],
  [/unknown member "digets"/, withCase({ message: '', digets: '' })],
  [/digest must be pairs of lower-case hex/, withCase({ message: '', digest: 'AB' })],
  [/message must be pairs/, withCase({ message: 'abc', digest: '' })],
  [/no operation/, withCase({ message: '' })],
  [/no operation/, withCase({ message: '', reject: 'message' })],
  [/length must be a whole number/, withCase({ prk: '', info: '', length: 2 ** 21, okm: '' })],
  [/not in ptk's format/, { groups: [] }],
])('refuses, as the schema does: %s', (message, json) => {
  expect(() => readVectors(JSON.stringify(json))).toThrow(message);
  expect(fitsSchema(json)).toBe(false);
});

test('refuses an output that no operation would check', () => {
  const json = withCase({ message: '', digest: '', tag: '' });
  expect(() => readVectors(JSON.stringify(json))).toThrow(/tag takes part in no operation/);
});

test('refuses a file past the limit, and bytes that are no text', () => {
  expect(() => readVectors(new Uint8Array(2 ** 26 + 1))).toThrow(ptkError('LIMIT'));
  expect(() => readVectors(Uint8Array.of(0x7b, 0xff))).toThrow(ptkError('INVALID_INPUT', /UTF-8/));
});
