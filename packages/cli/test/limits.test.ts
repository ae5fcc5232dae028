import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { parseQuorum } from '../dist/directory/quorum.js';
import { parseJson } from '../dist/io/json.js';
import { parseElements } from '../dist/share/dcnet.js';
import { parseJsonValues } from '../dist/share/json-values.js';
import { parseClaim } from '../dist/vrf/claim.js';
import { readDrawTerms } from '../dist/vrf/draw-terms.js';
import { failure, workspace } from './workspace.js';

function entries(contents) {
  const { path, write } = workspace();
  write('list', contents);
  return path('list');
}

test.each([
  ['deep JSON', () => parseJson('['.repeat(513) + ']'.repeat(513))],
  ['JSON with many values', () => parseJson(`[${'0,'.repeat(2 ** 21)}0]`)],
  ['many JSON values', () => parseJsonValues('a '.repeat(2 ** 21 + 1))],
  ['many JSON objects', () => parseJsonValues('{}'.repeat(2 ** 21 + 1))],
  ['a result of many lines', () => parseClaim(utf8(`proof: 00\n${'a\n'.repeat(2 ** 21)}`))],
  ['a long bare proof', () => parseClaim(utf8('00'.repeat(2 ** 15 + 1)))],
  ['many elements', () => parseElements(utf8('0\n'.repeat(2 ** 20 + 1)), 'the vector')],
  ['a long quorum', () => parseQuorum(`1 of (${'a,'.repeat(4096)}a)`, '--policy')],
  ['many entries', () => readDrawTerms({ entries: entries('a\n'.repeat(1e6 + 1)), input: '' })],
  [
    'long entries',
    () =>
      readDrawTerms({
        entries: entries(Buffer.alloc(4097 * (2 ** 15 + 1), `${'a'.repeat(4096)}\n`)),
        input: '',
      }),
  ],
])('the limit on %s', async (_, read) => {
  await expect(async () => read()).rejects.toThrow(ptkError('LIMIT'));
});

test.each([
  [2 ** 28, 'vrf prove --key key.jwk --input-file large'],
  [2 ** 28, 'vrf verify --public-key public.jwk --input x --proof large'],
  [2 ** 16, 'vrf prove --key large --input x'],
  [2 ** 24, 'kms list --keyset large'],
  [2 ** 26, 'claims verify --from large'],
])('more than %i bytes are refused by %s', (limit, command) => {
  const { ptk, path, write } = workspace();
  write('large', '');
  truncateSync(path('large'), limit + 1);
  expect(ptk(command)).toEqual(failure(2, `limit of ${limit.toLocaleString('en-US')} bytes`));
});
