import { primeField } from '@ptk/group';
import { additive, shamir, xor } from '@ptk/sharing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ptkError } from '#support/vectors';

const FIELDS = [11n, 65537n, 2n ** 32n + 15n, 2n ** 64n - 59n, 2n ** 521n - 1n].map((p) =>
  primeField(p),
);
const secrets = fc
  .constantFrom(...FIELDS)
  .chain((field) => fc.tuple(fc.constant(field), fc.bigInt(0n, field.order - 1n)));

test('any shares that reach the threshold give the secret, and fewer an error', () => {
  const subsets = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6]);
  fc.assert(
    fc.property(
      secrets,
      fc.integer({ min: 1, max: 7 }),
      subsets,
      ([field, secret], threshold, subset) => {
        const scheme = shamir(field, { threshold, shares: 7 });
        const points = scheme.split(secret);
        const combine = () => scheme.combine(subset.map((i) => points[i]));
        if (subset.length >= threshold) expect(combine()).toBe(secret);
        else expect(combine).toThrow(ptkError('INVALID_INPUT', /too few/));
      },
    ),
    { numRuns: 300 },
  );
});

test('a change to any share shows, once there is a spare', () => {
  const scheme = shamir(65537n, { threshold: 3, shares: 5 });
  const points = scheme.split(9n).slice(1);
  for (const [i, { x, y }] of points.entries()) {
    const changed = points.with(i, { x, y: (y + 1n) % 65537n });
    expect(() => scheme.combine(changed)).toThrow(ptkError('VERIFICATION_FAILED'));
  }
});

test('additive shares add up to the secret', () => {
  fc.assert(
    fc.property(secrets, fc.integer({ min: 2, max: 9 }), ([field, secret], shares) => {
      const scheme = additive(field, { shares });
      const parts = scheme.split(secret);
      expect(parts).toHaveLength(shares);
      expect(parts.reduce(field.add)).toBe(secret);
      expect(scheme.combine(parts)).toBe(secret);
    }),
  );
});

test.each([0, 1, 127, 131, 200_001])('XOR shares of %i bytes, at any alignment', (length) => {
  const secret = new Uint8Array(length + 1).map((_, i) => i % 251).subarray(1);
  const scheme = xor({ shares: 3 });
  const [a, b, c] = scheme.split(secret);
  expect(
    Buffer.compare(
      a.map((byte, i) => byte ^ b[i] ^ c[i]),
      secret,
    ),
  ).toBe(0);
  const shifted = Buffer.concat([Uint8Array.of(0), b]).subarray(1);
  expect(Buffer.compare(scheme.combine([a, shifted, c]), secret)).toBe(0);
  if (length > 100)
    for (const share of [a, b, c]) expect(new Set(share.slice(-100)).size).toBeGreaterThan(50);
});

// Each of 25 counts has a mean of 400 and a deviation of 20.
test.each([
  ['shamir', shamir(5n, { threshold: 3, shares: 4 }), (share) => share.y],
  ['additive', additive(5n, { shares: 3 }), (share) => share],
])('shares of %s below the threshold take all values evenly', (_, scheme, read) => {
  const counts = new Array(25).fill(0);
  for (let i = 0; i < 10_000; i++) {
    const [a, b] = scheme.split(2n).slice(-2).map(read);
    counts[Number(5n * a + b)]++;
  }
  expect(Math.min(...counts)).toBeGreaterThan(260);
  expect(Math.max(...counts)).toBeLessThan(540);
});

test('every word of a large share is random', () => {
  const scheme = additive(FIELDS.at(-1), { shares: 2 });
  const shares = Array.from({ length: 100 }, () => scheme.split(0n)[0]);
  expect(shares.reduce((a, b) => a | b)).toBe(2n ** 521n - 1n);
  expect(shares.reduce((a, b) => a & b)).toBe(0n);
});

test('bad arguments are refused', () => {
  const quorum = { threshold: 2, shares: 3 };
  for (const call of [
    () => shamir(15n, quorum),
    () => shamir(11, quorum),
    () => shamir(3n, quorum),
    () => shamir(11n, { threshold: 4, shares: 3 }),
    () => shamir(11n, { threshold: 0, shares: 3 }),
    () => shamir(11n),
    () => shamir({ invert() {} }, quorum),
    () => shamir(65537n, { threshold: 2, shares: 1025 }),
    () => xor({ shares: 1025 }),
    () => shamir(11n, quorum).split(11n),
    () => shamir(11n, quorum).split(1),
    () => shamir(11n, quorum).combine([null, null]),
    () => shamir(11n, quorum).combine(new Array(2)),
    () => additive(11n, quorum),
    () => additive(11n, { shares: 1 }),
    () => additive(11n, { shares: 2 }).combine([1n, 1n, 1n]),
    () => additive(11n, { shares: 2 }).combine([1n, -1n]),
    () => xor({ shares: 2 }).split('text'),
    () => xor({ shares: 2 }).combine([new Uint8Array(1), new Uint8Array(2)]),
  ]) {
    expect(call, `${call}`).toThrow(ptkError('INVALID_INPUT'));
  }
});
