import { PtkError } from '@ptk/core';
import { createClient, normalizeName } from '@ptk/transparency';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { URL } from './world.js';

test('a normalised name stays as it is', () => {
  const part = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 3 }),
    fc.constantFrom(...'İẞΣǅﬃＡ@.\u0301\u0345\ud800'),
  );
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(part, { maxLength: 4 }), (parts) => {
      let name = '';
      try {
        name = normalizeName(parts.join(''));
      } catch (error) {
        return void expect(error).toBeInstanceOf(PtkError);
      }
      accepted++;
      expect(normalizeName(name)).toBe(name);
      expect(name).not.toMatch(/[\p{C}\s]/u);
    }),
    { numRuns: 3000 },
  );
  expect(accepted).toBeGreaterThan(300);
});

test.each([
  { url: { toString: 1 } },
  { url: URL, domains: [Symbol()] },
  { url: URL, domains: [`${'a.'.repeat(128)}com`] },
])('a realm with a URL or a domain that is none (%#)', (realm) => {
  expect(() => createClient({ realms: [realm], state: 'memory:' })).toThrow(
    ptkError('INVALID_INPUT'),
  );
});
