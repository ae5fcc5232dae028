import { draw, drawInput, loadVrf, verifyDraw } from '@ptk/vrf';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, shipped, utf8 } from '#support/vectors';
import { uniformBelow } from '../dist/draw.js';

const vrf = await loadVrf();
const key = vrf.importKey(new Uint8Array(32).fill(1));
const terms = { input: utf8('beacon'), entries: ['ann', 'bo', 'cy', 'di'], count: 2 };

for (const { suite, cases } of shipped('draw')) {
  test.each(cases)(`${suite}: $comment`, async (c) => {
    const vrf = await loadVrf(suite);
    const terms = { input: bytes(c.input), entries: c.entries, count: c.count };
    const verify = () => verifyDraw(vrf, bytes(c.publicKey), terms, bytes(c.proof));
    if (c.reject)
      return expect(verify).toThrow(
        ptkError(c.reject === 'proof' ? 'VERIFICATION_FAILED' : 'INVALID_INPUT'),
      );
    const expected = { proof: bytes(c.proof), output: bytes(c.output), winners: c.winners };
    expect(hex(drawInput(terms))).toBe(c.provenInput);
    expect(draw(vrf, vrf.importKey(bytes(c.secretKey)), terms)).toEqual(expected);
    expect(verify()).toEqual(expected);
  });
}

test('the winners are distinct entries, and the list is left as it was', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.string({ unit: 'grapheme' }), { minLength: 1 }),
      fc.nat(),
      (list, n) => {
        const count = 1 + (n % list.length);
        const { winners } = draw(vrf, key, { ...terms, entries: Object.freeze(list), count });
        expect(new Set(winners).size).toBe(count);
        expect(list).toEqual(expect.arrayContaining(winners));
      },
    ),
  );
});

test('every ordered pair is as likely as any other', () => {
  const tally = new Map();
  for (let i = 0; i < 2400; i++) {
    const pair = draw(vrf, key, { ...terms, input: utf8(`${i}`) }).winners.join();
    tally.set(pair, (tally.get(pair) ?? 0) + 1);
  }
  const chiSquared = [...tally.values()].reduce((sum, n) => sum + (n - 200) ** 2 / 200, 0);
  expect(tally.size).toBe(12);
  // The 99.9th percentile for 11 degrees of freedom. The draws are deterministic.
  expect(chiSquared).toBeLessThan(31.26);
});

test('words of the last, incomplete run are skipped', () => {
  // 2^32 = 6 mod 10.
  expect(uniformBelow(10, [2 ** 32 - 1, 2 ** 32 - 6, 2 ** 32 - 7].values())).toBe(9);
  expect(uniformBelow(4, [2 ** 32 - 1].values())).toBe(3);
});

describe('refuses', () => {
  test.each([
    [{ count: 0 }, /from 1 to 4/],
    [{ count: 5 }, /from 1 to 4/],
    [{ count: 1.5 }, /whole number/],
    [{ entries: [] }, /no entries/],
    [{ entries: 'ann' }, /array/],
    [{ entries: ['ann', 'bo', 'ann'] }, /entries 1 and 3 are both "ann"/],
    [{ entries: ['ann', '\ud800'] }, /entry 2/],
    [{ entries: ['ann', 7] }, /entry 2/],
    [{ input: 'beacon' }, /Uint8Array/],
    [{ weights: [1, 1, 1, 9] }, /unknown option "weights"/],
  ])('%j', (change, message) => {
    expect(() => draw(vrf, key, { ...terms, ...change })).toThrow(
      ptkError('INVALID_INPUT', message),
    );
  });

  test('equal long entries, and not those that differ at their end', () => {
    const entries = ['1', '2', '1'].map((end) => 'a'.repeat(20_000) + end);
    expect(() => drawInput({ ...terms, entries })).toThrow(ptkError('INVALID_INPUT', /1 and 3/));
  });

  test('an id in place of a loaded suite', () => {
    expect(() => draw('ed25519-ell2', key, terms)).toThrow(ptkError('INVALID_INPUT', /loadVrf/));
    expect(() => verifyDraw(key.publicKey, terms)).toThrow(ptkError('INVALID_INPUT', /loadVrf/));
  });

  test('too long a list', () => {
    expect(() => drawInput({ ...terms, entries: new Array(1_000_001) })).toThrow(ptkError('LIMIT'));
  });
});
