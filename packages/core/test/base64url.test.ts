import { parseBase64Url, toBase64, toBase64Url } from '@ptk/core';
import { discard } from '@ptk/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as node from '../dist/base64url-node.js';
import * as web from '../dist/base64url-web.js';

test('a text is read only if it is what its bytes are written as', () => {
  const character = fc.constantFrom(...'AQgwEBz09-_', ...'+/= \né\u0141');
  fc.assert(
    fc.property(fc.string({ unit: character, maxLength: 7 }), (text) => {
      const lenient = Buffer.from(text, 'base64url');
      const expected = lenient.toString('base64url') === text ? new Uint8Array(lenient) : undefined;
      expect(parseBase64Url(text)).toEqual(expected);
    }),
    { numRuns: 5000 },
  );
});

test.each([0, 1, 2, 12_287, 12_289, 49_152, 150_001])(
  'both codecs agree with Buffer on %i bytes',
  (length) => {
    const data = Buffer.from(Array.from({ length: length + 1 }, (_, i) => (i * i) % 257)).subarray(
      1,
    );
    const text = data.toString('base64url');
    expect([node.encode(data), web.encode(data), toBase64Url(data)]).toEqual([text, text, text]);
    expect([node, web].map(({ decode }) => data.equals(decode(text)))).toEqual([true, true]);
    expect(toBase64(data)).toBe(data.toString('base64'));
  },
);

test('discard empties the buffer', () => {
  const data = new Uint8Array(100);
  discard(data.subarray(1));
  expect(data).toHaveLength(0);
});

test("Node's short cut for standard base64 takes only what it writes", () => {
  const unit = fc.constantFrom(...'AQgw/+-_= \nŁ');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 8 }), (text) => {
      const isCanonical = /^([\da-z+/]{4})*([\da-z+/][AQgw]==|[\da-z+/]{2}[AQgw]=)?$/i.test(text);
      const bytes = node.decodeStandard(text);
      expect(bytes && web.encodeStandard(bytes)).toBe(isCanonical ? text : undefined);
    }),
    { numRuns: 3000 },
  );
});

test("Node's short cut reads a long text in pieces, with padding only after the last", () => {
  const data = Buffer.alloc(150_001, 0xfb);
  expect(data.equals(node.decodeStandard(data.toString('base64')))).toBe(true);
  const padded = data.toString('base64', 0, 49_150);
  for (const rest of ['AAAA', 'AA==', '===='])
    expect(node.decodeStandard(padded + rest)).toBeUndefined();
});
