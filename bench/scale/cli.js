import { readFileSync } from 'node:fs';
import { utf8ToBytes } from '@ptk/core';

const cli = new URL('../../packages/cli/', import.meta.url);
const load = (name) => import(new URL(`dist/${name}.js`, cli));

/** A case of a module's function, whose input is `make`'s text; or with `bytes`, its UTF-8. */
const of =
  (module, name, { size, make, over, bytes = false, more = [] }) =>
  async () => {
    const parse = (await load(module))[name];
    const encode = bytes ? utf8ToBytes : (text) => text;
    return {
      size,
      make: (size) => encode(make(size)),
      read: (input) => parse(input, ...more),
      over: over && (() => encode(over())),
    };
  };

const lines = (make) => async () => {
  const { readLines } = await load('io/lines');
  async function read(data) {
    const chunks = [];
    for (let i = 0; i < data.length; i += 2 ** 16) chunks.push(data.subarray(i, i + 2 ** 16));
    for await (const _ of readLines(chunks, 2 ** 23));
  }
  return { size: 2e4, make: (size) => Buffer.from(make(size)), read };
};

export const cases = {
  'CLI: 20,000 short lines': lines((size) => 'a\n'.repeat(size)),
  'CLI: one line, 2 MB': lines((size) => 'a'.repeat(100 * size)),
  'CLI: JSON of 30,000 members': of('io/json', 'parseJson', {
    size: 3e4,
    make: (size) => `{${Array.from({ length: size }, (_, i) => `"a${i}":{}`)}}`,
    over: () => `[${'{},'.repeat(2 ** 24)}{}]`,
  }),
  'CLI: JSON of 10,000 names with escapes': of('io/json', 'parseJson', {
    size: 1e4,
    make: (size) => `{${Array.from({ length: size }, (_, i) => `"\\n${i}":{}`)}}`,
  }),
  'CLI: JSON nested 500 deep, 250 times': of('io/json', 'parseJson', {
    size: 250,
    make: (size) => `[${Array(size).fill('['.repeat(500) + ']'.repeat(500))}]`,
    over: () => '['.repeat(2 ** 26),
  }),
  'CLI: 10,000 JSON values': of('share/json-values', 'parseJsonValues', {
    size: 1e4,
    make: (size) => '[1] '.repeat(size),
    over: () => '{}'.repeat(2 ** 25),
  }),
  'CLI: a printed draw of 20,000 winners': of('vrf/claim', 'parseClaim', {
    size: 2e4,
    make: (size) => `proof: 00\n${'winners: a\n'.repeat(size)}`,
    over: () => '0 '.repeat(2 ** 25),
    bytes: true,
  }),
  'CLI: a printed proof after 1 MB of spaces': of('vrf/claim', 'parseClaim', {
    size: 1e6,
    make: (size) => `a${' '.repeat(size)}b\nproof: 00`,
    bytes: true,
  }),
  'CLI: a line of digests with 50,000 false ends': of('hash/sum-line', 'parseSumLine', {
    size: 5e4,
    make: (size) => `SHA256 (${') = 00 '.repeat(size)}x`,
  }),
  'CLI: 10,000 field elements': of('share/dcnet', 'parseElements', {
    size: 1e4,
    make: (size) => `${'9'.repeat(100)}  \n`.repeat(size),
    over: () => '0\n'.repeat(2 ** 25),
    bytes: true,
    more: ['the vector'],
  }),
  'CLI: a quorum nested 100 deep': of('directory/quorum', 'parseQuorum', {
    size: 100,
    make: (size) => `${'1 of ('.repeat(size)}a${')'.repeat(size)}`,
    over: () => '1 of ('.repeat(1e6),
    more: ['--policy'],
  }),
  'CLI: 500 kB of controls to spell out': of('io/output', 'printable', {
    size: 5e5,
    make: (size) => 'aaaaaaaaa\x1b'.repeat(size / 10),
  }),
  'CLI: 20,000 operands': async () => {
    const { normalizeArguments } = await load('argv');
    const manifest = JSON.parse(readFileSync(new URL('oclif.manifest.json', cli), 'utf8'));
    return {
      size: 2e4,
      make: (size) => ['hash', ...Array.from({ length: size }, (_, i) => `file${i}`)],
      read: (argv) => normalizeArguments(argv, { commands: Object.values(manifest.commands) }),
    };
  },
};
