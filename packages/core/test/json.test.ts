import { parseJson } from '@ptk/core/internal';
import { expect, test } from 'vitest';
import { fuzz } from '#support/fuzz';
import { ptkError } from '#support/vectors';

const read = (text, rules = {}) => parseJson(text, 'it', { maxDepth: 3, maxValues: 20, ...rules });

test.each(['{"a":1,"a":1}', '[{"b":{},"\\u0062":2}]', '{"a":{"x":1},"c":"\\\\", "a" :0}'])(
  'a name is refused the second time: %s',
  (text) => expect(() => read(text)).toThrow(ptkError('INVALID_INPUT', /member "[ab]" twice/)),
);

test('a name may recur in another object, or within a string', () => {
  const value = { a: { a: '"a":[[[[' }, b: [{ a: 1 }, { a: 'a' }] };
  expect(read(JSON.stringify(value))).toEqual(value);
});

test('the limits come before the syntax', () => {
  expect(() => read('[[[[')).toThrow(ptkError('LIMIT', /3 levels/));
  expect(() => read(`[${'0,'.repeat(20)}`)).toThrow(ptkError('LIMIT', /20 JSON values/));
});

test('an error gives the place, and none of the text', () => {
  expect(() => read('{\n "secret" 1}', { code: 'ERR_PTK_INVALID_KEY' })).toThrow(
    ptkError('INVALID_KEY', /^it is not valid JSON, from line 2, column 11$/),
  );
});

test('each number is seen as it is written', () => {
  const seen = [];
  read('{"a":[1.50,true,"7"],"b":-2E+3}', { checkNumber: (...pair) => seen.push(pair) });
  expect(seen).toEqual([
    ['1.50', 'a'],
    ['-2E+3', 'b'],
  ]);
});

fuzz('JSON', {
  samples: ['{"a":[1.5,true,"\\"b\\\\"],"b":{"a":null}}'],
  read,
  accepted: (value, { input }) => expect(value).toEqual(JSON.parse(input)),
  runs: 2000,
});

test('a name with an escape is not taken for one that came before', () => {
  for (const name of ['\\', '"', '\n', '\\u00', '__proto__']) {
    const value = { a: [{ 1: null }], [name]: { '"': ':' } };
    expect(JSON.stringify(read(JSON.stringify(value)))).toBe(JSON.stringify(value));
  }
  read('{"\\\\u00":1}');
  expect(read('{"\\u0063rit":1}')).toEqual({ crit: 1 });
});
