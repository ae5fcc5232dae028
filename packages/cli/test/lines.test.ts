import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLines } from '../dist/io/lines.js';

const ENCODINGS = [
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

async function linesOf(data, sizes = [], limit = 1000) {
  const chunks = [];
  let offset = 0;
  for (const size of sizes) {
    chunks.push(data.subarray(offset, offset + size));
    offset += size;
  }
  const lines = [];
  for await (const some of readLines([...chunks, data.subarray(offset)], limit))
    lines.push(...some);
  return lines;
}

const sizes = fc.array(fc.nat(5), { size: 'medium' });

test('lines are the same in every encoding, wherever the chunks end', async () => {
  // U+0A0D and U+0D0A hold the bytes of CR and LF in UTF-16.
  const text = fc.string({ unit: fc.constantFrom(...'a é😀\u0a0d\u0d0a\r\n\n'), size: 'medium' });
  await fc.assert(
    fc.asyncProperty(text, fc.constantFrom(...ENCODINGS), sizes, async (text, encode, sizes) => {
      const expected = text.split(/\r\n|\r|\n/).map((text, i) => ({ number: i + 1, text }));
      expect(await linesOf(encode(text), sizes)).toEqual(
        expected.filter(({ text }) => text.trim()),
      );
    }),
    { numRuns: 1000 },
  );
});

test('any bytes give the same lines and problems, wherever the chunks end', async () => {
  const data = fc.array(fc.constantFrom(0, 10, 13, 0x61, 0xc3, 0xa9, 0xd8, 0xfe, 0xff), {
    size: 'medium',
  });
  await fc.assert(
    fc.asyncProperty(data, sizes, async (data, sizes) => {
      expect(await linesOf(Buffer.from(data), sizes, 6)).toEqual(
        await linesOf(Buffer.from(data), [], 6),
      );
    }),
    { numRuns: 1000 },
  );
});

test('a long, malformed or cut line is a problem of its own', async () => {
  const problem = (number, pattern) => ({ number, problem: expect.stringMatching(pattern) });
  expect(await linesOf(Buffer.from('abcde\nabcd\n\xff\nz', 'latin1'), [], 4)).toEqual([
    problem(1, /limit of 4/),
    { number: 2, text: 'abcd' },
    problem(3, /not UTF-8/),
    { number: 4, text: 'z' },
  ]);
  expect(await linesOf(Buffer.from('fffe61000a0062', 'hex'))).toEqual([
    { number: 1, text: 'a' },
    problem(2, /does not end so/),
  ]);
  expect(await linesOf(Buffer.from('7'))).toEqual([{ number: 1, text: '7' }]);
});

test('the limit counts characters in every encoding', async () => {
  for (const encode of ENCODINGS) {
    const [fits, tooLong] = await linesOf(encode('日日日日\n日日日日日'), [], 4);
    expect([fits.text, tooLong.problem]).toEqual(['日日日日', expect.stringMatching(/limit/)]);
  }
});

test('lines are not merged by a wrong guess at the encoding', async () => {
  const texts = async (data) => (await linesOf(data)).map(({ text }) => text);
  const appended = Buffer.concat([ENCODINGS[1]('ann\r\n'), Buffer.from('cy\r\nedna\r\n')]);
  expect(await texts(appended)).toEqual(['ann', undefined]);
  expect(await texts(Buffer.from('a\0b\nc\ndd\n'))).toEqual([undefined, 'c', 'dd']);
  expect(await texts(Buffer.from('一郎\n花子\n', 'utf16le'))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(await texts(ENCODINGS[1]('ann\n花子\nਸਰ'))).toEqual(['ann', '花子', 'ਸਰ']);
});
