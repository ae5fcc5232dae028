import * as open from '@ptk/core';
import * as internal from '@ptk/core/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { bytes, hex, ptkError } from '#support/vectors';

const core = { ...open, ...internal };
describe('hex and base64', () => {
  test('read what Node writes, however it is spelled', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 1, maxLength: 80 }), (data) => {
        const pairs = hex(data).match(/../g);
        const spellings = [
          hex(data),
          `0X${hex(data).toUpperCase()}`,
          pairs.join(':'),
          ` 0x${pairs.join('\r\n0x')} `,
        ];
        for (const text of spellings) expect(core.parseHexOrBase64(text)).toEqual(data);
        for (const alphabet of ['base64', 'base64url']) {
          expect(core.parseBase64(Buffer.from(data).toString(alphabet))).toEqual(data);
        }
        expect(core.toHex(data)).toBe(hex(data));
        expect(core.toBase64Url(data)).toBe(Buffer.from(data).toString('base64url'));
      }),
    );
  });

  test.each(['a', 'abc', '0x', '0x1 0x2', 'a b', '0x0xab', 'ab0xcd', 'gg'])(
    '%j is not hex',
    (text) => {
      expect(core.parseHex(text)).toBeUndefined();
    },
  );

  test.each(['A', 'QR==', 'QQ=', 'QQ==QQ==', 'Q!Q='])('%j is not base64', (text) => {
    expect(core.parseBase64(text)).toBeUndefined();
  });

  test('hex that lost a digit does not become base64', () => {
    expect(core.parseBase64('abcdef0')).toBeDefined();
    expect(core.parseHexOrBase64('abcdef0')).toBeUndefined();
  });
});

describe('integers', () => {
  test('have both byte orders', () => {
    expect(core.bytesToInteger(bytes('010200'), 'big-endian')).toBe(0x010200n);
    expect(core.bytesToInteger(Buffer.from('010200', 'hex'), 'little-endian')).toBe(0x0201n);
    expect(core.bytesToInteger(bytes(''), 'big-endian')).toBe(0n);
    expect(core.integerToBytes(0x0102n, 3, 'big-endian')).toEqual(bytes('000102'));
    expect(core.integerToBytes(0x0102n, 3, 'little-endian')).toEqual(bytes('020100'));
  });

  test.each([256n, -1n])('%s does not fit in a byte', (n) => {
    expect(() => core.integerToBytes(n, 1, 'big-endian')).toThrow(ptkError('INVALID_INPUT'));
  });
});

test('equalBytes sees every byte and the length', () => {
  const others = ['010203', '000203', '010200', '0102', '01020300'];
  const verdicts = others.map((other) => core.equalBytes(bytes('010203'), bytes(other)));
  expect(verdicts).toEqual([true, false, false, false, false]);
});

describe('decodeText', () => {
  test.each(Object.entries(SAVED_AS))('reads %s', (_, save) => {
    expect(core.decodeText(save('a é 😀')).trim()).toBe('a é 😀');
  });

  test.each(['61e9', 'fffe00d8', 'fffe61', '616200'])('refuses %s', (data) => {
    expect(core.decodeText(bytes(data))).toBeUndefined();
  });
});

test('an unknown id is named, unless it may be a key', () => {
  const find = (name) => () => core.findById('thing', [{ id: 'a', aliases: ['Alpha'] }], name);
  expect(find('ALPHA')().id).toBe('a');
  expect(find('b')).toThrow(ptkError('UNSUPPORTED', /^unknown thing "b"; use one of a$/));
  expect(find('9d'.repeat(32))).toThrow(ptkError('UNSUPPORTED', /^unknown thing; /));
});

test('text and other values do not pass as bytes', () => {
  const one = bytes('00');
  const calls = [
    () => core.equalBytes('abc', 'xyz'),
    () => core.equalBytes(one, 'x'),
    () => core.concatBytes(one, [1]),
    ...[core.toHex, core.toBase64, core.toBase64Url].map((write) => () => write(Uint16Array.of(1))),
    ...[undefined, {}, one].map((value) => () => core.utf8ToBytes(value)),
  ];
  for (const call of calls) expect(call).toThrow(ptkError('INVALID_INPUT'));
});

test.each(['parseHex', 'parseBase64', 'parseBase64Url', 'parseHexOrBase64'])(
  '%s reads only strings',
  (name) => {
    for (const value of [undefined, null, 10, ['00']]) expect(core[name](value)).toBeUndefined();
  },
);

test('randomBytes fills more than the platform gives in one call', () => {
  const data = core.randomBytes(2 * 65_536 + 32);
  const samples = [0, 65_536, 2 * 65_536].map((i) => hex(data.subarray(i, i + 32)));
  expect(new Set([...samples, '00'.repeat(32)]).size).toBe(4);
  for (const length of [undefined, -1, 1.5, 2 ** 30 + 1]) {
    expect(() => core.randomBytes(length)).toThrow(ptkError('INVALID_INPUT'));
  }
});

test("a name in a message can't steer the terminal", () => {
  const name = 'é\x1b\x9b\u202e\u2028\u{e0041}';
  const shown = String.raw`"é\u001b\u009b\u202e\u2028\udb40\udc41"`;
  expect(core.quoted(name)).toBe(shown);
  expect(() => core.findById('thing', [], name)).toThrow(shown);
  expect(() => core.assertOptions({ [name]: 1 }, [])).toThrow(shown);
});
