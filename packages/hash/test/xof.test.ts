import { algorithms, getXof } from '@ptk/hash';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, hex, ptkError, testPublished, utf8 } from '#support/vectors';

const ALL = algorithms
  .filter(({ kind }) => kind === 'xof')
  .flatMap(({ id, backends }) => backends.map((backend) => [id, backend]));

describe.each(ALL)('%s on %s', (id, backend) => {
  const xof = getXof(id, { backend });
  const noble = getXof(id, { backend: 'noble' });
  const isBlake = id.startsWith('blake');
  const message = utf8('message');

  if (isBlake) {
    testPublished('known answers', `hash/${id}-kat.json`, (cases) => {
      expect(cases).toHaveLength(40);
      for (const { in: data, key, out } of cases) {
        const length = out.length / 2;
        const state = xof.create({ length, key: bytes(key) });
        expect(hex(state.update(bytes(data)).read(length))).toBe(out);
        if (key === '') expect(hex(xof.digest(bytes(data), length))).toBe(out);
      }
    });
  }

  test('the output is the same however it is read, by a state or by its clones', () => {
    const cuts = fc.array(fc.tuple(fc.nat(200), fc.boolean()), { minLength: 1 });
    fc.assert(
      fc.property(fc.uint8Array({ size: 'large' }), cuts, fc.boolean(), (data, cuts, known) => {
        const total = cuts.reduce((sum, [n]) => sum + n, 1);
        const parameters = known ? { length: total } : {};
        let state = xof.create(parameters).update(data);
        const pieces = [...cuts, [1]].map(([n, fork]) => {
          const clone = state.clone();
          const piece = state.read(n);
          if (fork) {
            expect(clone.read(n)).toStrictEqual(piece);
            state = clone;
          }
          return hex(piece);
        });
        expect(pieces.join('')).toBe(hex(noble.create(parameters).update(data).read(total)));
      }),
    );
  });

  test(`the length ${isBlake ? 'changes' : 'does not change'} the bytes of a digest`, () => {
    const stream = hex(xof.create().update(message).read(100));
    expect(stream.startsWith(hex(xof.digest(message, 40)))).toBe(!isBlake);
    expect(xof.digest(message)).toEqual(xof.digest(message, xof.size));
  });

  test('a clone takes its own input, and reset keeps the parameters', () => {
    const key = isBlake ? utf8('key') : undefined;
    const state = xof.create({ length: 9, key }).update(utf8('a'));
    const expected = xof.create({ length: 9, key }).update(utf8('ab')).read(9);
    key?.fill(0);
    expect(state.clone().update(utf8('b')).read(9)).toEqual(expected);
    expect(state.read(9)).not.toEqual(expected);
    expect(state.reset().update(utf8('ab')).read(9)).toEqual(expected);
  });

  test('refuses late input, bad lengths and bad keys', () => {
    const state = xof.create({ length: 10 });
    state.read(6);
    expect(() => state.update(message)).toThrow(ptkError('INVALID_INPUT', /after read/));
    expect(() => state.read(5)).toThrow(ptkError('LIMIT', /10 bytes/));
    expect(state.read(4)).toHaveLength(4);
    for (const length of [0, -1, 1.5, '32', null, Number.NaN]) {
      expect(() => xof.digest(message, length)).toThrow(ptkError('INVALID_INPUT'));
    }
    expect(() => xof.digest(message, 2 ** 30 + 1)).toThrow(ptkError('LIMIT'));
    expect(() => xof.create(message)).toThrow(ptkError('INVALID_INPUT', /length, key/));
    expect(() => xof.create({ key: new Uint8Array(xof.size + 1) })).toThrow(
      ptkError(isBlake ? 'LIMIT' : 'UNSUPPORTED'),
    );
  });
});

test('a known length of BLAKE2Xs stops below the value that means unknown', () => {
  const xof = getXof('blake2xs');
  expect(xof.digest(utf8(''), 65_534)).toHaveLength(65_534);
  expect(() => xof.digest(utf8(''), 65_535)).toThrow(ptkError('LIMIT'));
  expect(xof.create().read(70_000)).toHaveLength(70_000);
});
