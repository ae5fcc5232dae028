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
  const groups = text.split(/[\s:]+/).map((group) => group.replace(/^0x(?=.)/i, ''));
  const wellFormed = groups.every((group) => group.length % 2 === 0 && !/[^\da-f]/i.test(group));
  return wellFormed ? noble.hexToBytes(groups.join('')) : undefined;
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

/** Base64 in either alphabet, padded or not. White space is ignored; unused bits must be zero. */
export function parseBase64(text: string): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const plain = base64url.decodeStandard(text) ?? parseBase64Url(text);
  if (plain) return plain;
  const packed = text.replace(/\s+/g, '');
  const padding = packed.length % 4 !== 0 ? 0 : packed.endsWith('==') ? 2 : +packed.endsWith('=');
  const digits = packed.slice(0, packed.length - padding);
  return parseBase64Url(digits.replaceAll('+', '-').replaceAll('/', '_'));
}

/** Hex or base64. Text made of hex digits alone is hex, so a lost digit can't turn it into base64. */
export function parseHexOrBase64(text: string): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const looksLikeHex = !/[^\da-f\s:]/i.test(text.replace(/\b0x/gi, ''));
  return looksLikeHex ? parseHex(text) : parseBase64(text);
}
