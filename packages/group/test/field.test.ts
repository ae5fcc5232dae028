import { expandMessage, loadGroup, primeField } from '@ptk/group';
import { getHash, getXof } from '@ptk/hash';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { below } from './all.js';

const invalid = (message) => ptkError('INVALID_INPUT', message);

// Each way of taking a root: p is 3 mod 4, 5 mod 8, 9 mod 16, and 1 mod 2^32.
const PRIMES = [2n ** 521n - 1n, 2n ** 255n - 19n, 41n, (await loadGroup('pallas')).order, 3n];

describe.each(PRIMES)('the field of %s', (p) => {
  const F = primeField(p);
  const integer = fc.oneof(below(p), fc.bigInt());

  test('inverts, with 0 for 0', () => {
    fc.assert(
      fc.property(integer, (n) => F.reduce(n * F.invert(n)) === (n % p === 0n ? 0n : 1n)),
      { examples: [[1n], [p - 1n], [p + 1n]], numRuns: 3000 },
    );
    expect([F.invert(0n), F.invert(p)]).toEqual([0n, 0n]);
  });

  test("has the even root of exactly what Euler's criterion calls a square", () => {
    fc.assert(
      fc.property(integer, (n) => {
        const root = F.sqrt(n);
        expect(root === undefined).toBe(F.pow(n, (p - 1n) / 2n) === p - 1n);
        if (root !== undefined)
          expect([F.multiply(root, root), root % 2n]).toEqual([F.reduce(n), 0n]);
      }),
      { examples: [[0n], [1n], [-1n]] },
    );
  });

  test('takes powers, of 0 too', () => {
    fc.assert(
      fc.property(integer, fc.bigInt(0n, 90n), (n, e) => F.pow(n, e) === F.reduce(n ** e)),
      { examples: [0n, 1n, 40n].map((e) => [0n, e]) },
    );
  });

  test('encodes strictly, in either byte order', () => {
    const encoding = F.encode(-2n);
    expect(F.decode(encoding)).toBe(p - 2n);
    expect(primeField(p, 'little-endian').encode(-2n)).toEqual(encoding.toReversed());
    expect(() => F.decode(new Uint8Array(F.size).fill(255))).toThrow(invalid(/below the order/));
    expect(() => F.add(1, 2n)).toThrow(invalid(/bigint/));
  });
});

test('primeField refuses what is no odd prime', () => {
  // A Carmichael number, and a strong pseudoprime to the first nine prime bases.
  for (const n of [561n, 3825123056546413051n, 9n, 2n, 1n, -7n, 7, '7']) {
    expect(() => primeField(n)).toThrow(invalid(/odd prime/));
  }
  expect(() => primeField(2n ** 5000n + 1n)).toThrow(ptkError('LIMIT'));
});

test('expandMessage refuses an empty tag, a weak hash and too long an output', () => {
  const expand = (hash, dst, length, k) => () => expandMessage(hash, utf8(''), dst, length, k);
  const [sha256, shake128] = [getHash('sha256'), getXof('shake128')];
  for (const hash of [sha256, shake128]) {
    expect(expand(hash, '', 32)).toThrow(invalid(/empty/));
    expect(expand(hash, '\ud800', 32)).toThrow(invalid(/Unicode/));
    expect(expand(hash, 'tag', 0)).toThrow(invalid(/whole number/));
    expect(expand(hash, 'tag', 32, 192)).toThrow(invalid(/192 are needed/));
  }
  expect(expand(sha256, 'tag', 255 * 32)()).toHaveLength(255 * 32);
  expect(expand(sha256, 'tag', 255 * 32 + 1)).toThrow(ptkError('LIMIT'));
  expect(expand(shake128, 'tag', 65_535)()).toHaveLength(65_535);
  expect(expand(shake128, 'tag', 65_536)).toThrow(ptkError('LIMIT'));
  expect(expand('sha256', 'tag', 32)).toThrow(invalid(/getHash/));
});

test('overlong hex and wide bytes are refused', async () => {
  const group = await loadGroup('p256');
  expect(() => group.elementFromHex('00'.repeat(2049))).toThrow(ptkError('INVALID_INPUT', /long/));
  expect(() => group.scalarFromWideBytes(new Uint8Array(1025))).toThrow(ptkError('LIMIT'));
});
