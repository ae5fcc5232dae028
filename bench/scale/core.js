import { parseBase64, parseBase64Url, parseHex } from '@ptk/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { readBody } from '@ptk/core/internal/http';

/** `size` characters of `unit`, between two ends. */
const text =
  (read, unit, size, [first, last] = ['', '']) =>
  async () => ({ size, read, make: (n) => first + unit.repeat(n / unit.length) + last });

const LIMIT = 1e6;

function inSingleBytes(length) {
  let sent = 0;
  const pull = (stream) => (sent++ < length ? stream.enqueue(Uint8Array.of(7)) : stream.close());
  return new Response(new ReadableStream({ pull }));
}

export const cases = {
  'Hex, 1 MB': text(parseHex, 'a7', 1e6),
  'Hex, 100 kB of prefixed bytes': text(parseHex, '0xa7 ', 1e5),
  'Hex, 1 MB of spaces': text(parseHex, ' ', 1e6, ['a7', 'g']),
  'Base64, 1 MB': text(parseBase64, 'cHRr', 1e6),
  'Base64, 200 kB of spaced signs': text(parseBase64, '+ / ', 2e5),
  'Base64, 1 MB of padding': text(parseBase64, '====', 1e6, ['', 'cHRr']),
  'Base64url, 1 MB': text(parseBase64Url, 'cH-_', 1e6),
  'Hex or base64, 200 kB of prefixes': text(parseHexOrBase64, '0x ', 2e5, ['', 'g']),
  'UTF-16 text, 1 MB': async () => ({
    size: 1e6,
    make: (size) => Buffer.from('aé'.repeat(size / 4), 'utf16le'),
    read: (bytes) => decodeText(bytes),
  }),
  'An HTTP body, 5 kB in single bytes': async () => ({
    size: 5000,
    make: (size) => () => inSingleBytes(size),
    read: (respond) => readBody(respond(), 'the body', LIMIT),
    over: () => () =>
      new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4096)) })),
  }),
};
