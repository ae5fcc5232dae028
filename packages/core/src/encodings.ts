// Bytes written as text. The parsers return undefined for all but well-formed text, and leave the
// message to the caller, who knows what the text was meant to be and whether it is secret.
import * as noble from '@noble/hashes/utils.js';
import * as base64url from '#base64url';
import { assertBytes } from './bytes.js';

export function toHex(bytes: Uint8Array): string {
  assertBytes(bytes, 'the value to write as hex');
  return noble.bytesToHex(bytes);
}

/** Hex as people write it: either case, `0x` prefixes, white space or colons between bytes. */
export function parseHex(text: string): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const bytes = new Uint8Array(text.length >> 1);
  let length = 0;
  const groups = /[^\s:]+/g;
  for (let group = groups.exec(text); group; group = groups.exec(text)) {
    const digits = group[0].replace(/^0x(?=.)/i, '');
    if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) return undefined;
    bytes.set(noble.hexToBytes(digits), length);
    length += digits.length / 2;
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** RFC 4648, section 5, without padding. */
export function toBase64Url(bytes: Uint8Array): string {
  assertBytes(bytes, 'the value to write as base64');
  return base64url.encode(bytes);
}

/** RFC 4648, section 4. */
export function toBase64(bytes: Uint8Array): string {
  assertBytes(bytes, 'the value to write as base64');
  return base64url.encodeStandard(bytes);
}

/** By the length of the text modulo 4, the last characters whose unused bits are zero. */
const ENDINGS = [undefined, '', 'AQgw', 'AEIMQUYcgkosw048'];

/** Only what `toBase64Url` writes: no padding, no white space, and no unused bit set. */
export function parseBase64Url(text: string): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const endings = ENDINGS[text.length % 4];
  if (endings?.includes(text.slice(-1)) === false || /[^\w-]/.test(text)) return undefined;
  return base64url.decode(text);
}

/** Without white space. A `replace` would hold all its matches in memory, at 30 bytes or more each. */
function inUrlAlphabet(text: string): string {
  const codes = new Uint8Array(text.length);
  let length = 0;
  for (const character of text) {
    const code = (character === '+' ? '-' : character === '/' ? '_' : character).charCodeAt(0);
    const isSpace = code < 0x7f ? code === 0x20 || (code >= 9 && code <= 13) : /\s/.test(character);
    if (!isSpace) codes[length++] = Math.min(code, 0x7f);
  }
  return new TextDecoder().decode(codes.subarray(0, length));
}

/** Base64 in either alphabet, padded or not. White space is ignored; unused bits must be zero. */
export function parseBase64(text: string): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const plain = base64url.decodeStandard(text) ?? parseBase64Url(text);
  if (plain) return plain;
  const packed = inUrlAlphabet(text);
  const padding = packed.length % 4 !== 0 ? 0 : packed.endsWith('==') ? 2 : +packed.endsWith('=');
  return parseBase64Url(packed.slice(0, packed.length - padding));
}

/** Hex or base64. Text made of hex digits alone is hex, so a lost digit can't turn it into base64. */
export function parseHexOrBase64(text: string): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const looksLikeHex = !/[^\da-f\s:x]|(?<!\b0)x/i.test(text);
  return looksLikeHex ? parseHex(text) : parseBase64(text);
}
