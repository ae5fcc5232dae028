import { parseBase64, parseBase64Url, parseHex } from '@ptk/core';
import { decodeText, invalid, parseHexOrBase64 } from '@ptk/core/internal';
import { readBody } from '@ptk/core/internal/http';
import { expect } from 'vitest';
import { fuzz } from '#support/fuzz';
import { SAVED_AS } from '#support/text';
import { bytes } from '#support/vectors';

/** Holds `parse` to a second reader, in what it refuses too. */
const against = (name, parse, reference, samples) =>
  fuzz(name, {
    samples,
    runs: 2000,
    read(input) {
      const value = parse(input);
      if (value !== undefined) return value;
      expect(reference(input)).toBeUndefined();
      throw invalid('malformed');
    },
    accepted: (value, { input }) => expect(value).toEqual(reference(input)),
  });

const hex = (text) =>
  /^[\s:]*((0x)?([\da-f]{2})+([\s:]+|$))*$/i.test(text)
    ? bytes(text.replace(/0x|[\s:]/gi, ''))
    : undefined;

function base64Url(text) {
  const lenient = Buffer.from(text, 'base64url');
  return lenient.toString('base64url') === text ? new Uint8Array(lenient) : undefined;
}

function base64(text) {
  const standard = text.replace(/\s/g, '').replaceAll('-', '+').replaceAll('_', '/');
  const lenient = Buffer.from(standard, 'base64');
  const padded = lenient.toString('base64');
  const isCanonical = [padded, padded.replaceAll('=', '')].includes(standard);
  return isCanonical ? new Uint8Array(lenient) : undefined;
}

const HEX = ['00ff7a', '0xA1b2', 'de:ad:be:ef', ' 0x01 0x02\r\n'];
const BASE64 = ['+/8=', '-_8', 'cHRrIQ==', 'cHRr\nIQ\n', 'cHRr'];

against('hex', parseHex, hex, HEX);
against('base64url', parseBase64Url, base64Url, ['-_8', 'cHRrIQ', 'cHRr']);
against('base64', parseBase64, base64, BASE64);
against(
  'hex or base64',
  parseHexOrBase64,
  (text) => (/^([\da-f\s:]|\b0x)*$/i.test(text) ? hex(text) : base64(text)),
  [...HEX, ...BASE64],
);

fuzz('a text file', {
  samples: Object.values(SAVED_AS).map((save) => new Uint8Array(save('key: é 😀\n'))),
  runs: 2000,
  read(data) {
    const text = decodeText(data);
    if (text === undefined) throw invalid('malformed');
    return text;
  },
  accepted(text, { input }) {
    const spellings = [text, `\ufeff${text}`].flatMap((marked) => [
      Buffer.from(marked),
      Buffer.from(marked, 'utf16le'),
      Buffer.from(marked, 'utf16le').swap16(),
    ]);
    expect(spellings).toContainEqual(Buffer.from(input));
    expect(text).not.toMatch(/[\0\p{Cs}]/u);
  },
});

const LIMIT = 4200;

fuzz('an HTTP body, in any pieces', {
  samples: [4090, LIMIT].map((length) => Uint8Array.from({ length }, (_, i) => (7 * i) % 251)),
  runs: 100,
  read(data) {
    // Each piece's first byte chooses its length.
    const pieces = [];
    for (let i = 0; i < data.length; i += pieces.at(-1).length) {
      pieces.push(data.slice(i, i + 1 + 4 * data[i]));
    }
    return readBody(new Response(ReadableStream.from(pieces)), 'the body', LIMIT);
  },
  accepted(body, { input }) {
    expect(Buffer.compare(body, input)).toBe(0);
    expect(body.length).toBeLessThanOrEqual(LIMIT);
  },
});
