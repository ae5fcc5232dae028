import { getHash } from '@ptk/hash';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, testPublished } from '#support/vectors';
import { engine as noble } from '../dist/engine-noble.js';

describe.each(['SHA-256', 'SHA-512'])('%s', (name) => {
  const hash = getHash(name);

  testPublished('RFC 4231', 'hash/rfc4231-hmac.json', (cases) => {
    expect(cases).toHaveLength(7);
    for (const { Key, Data, truncated_to_bits: bits = 8 * hash.size, ...tags } of cases) {
      expect(hex(hash.hmac(bytes(Key), bytes(Data)).subarray(0, bits / 8))).toBe(
        tags[`HMAC-${name}`],
      );
    }
  });

  test('agrees with the portable engine, however the input is cut', () => {
    const data = fc.uint8Array({ maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(data, data, (a, b) => {
        const digest = noble
          .hash(hash.id)
          .update(Buffer.concat([a, b]))
          .digest();
        expect(hash.digest(a, b)).toStrictEqual(digest);
        expect(hash.create().update(a).update(b).digest()).toStrictEqual(digest);
        expect(hash.hmac(a, b)).toStrictEqual(noble.hmac(hash.id, a).update(b).digest());
      }),
    );
  });

  test('refuses text, and a state that has ended', () => {
    expect(() => hash.digest('abc')).toThrow(ptkError('INVALID_INPUT', /TextEncoder/));
    const state = hash.create();
    state.digest();
    expect(() => state.digest()).toThrow(ptkError('INVALID_INPUT', /ended/));
  });
});
