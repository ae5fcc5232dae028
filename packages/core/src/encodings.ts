// Bytes written as text. The parsers return undefined for malformed text and leave the message to
// the caller, who knows what the text was meant to be and whether it is secret.
import * as noble from '@noble/hashes/utils.js';

export function toHex(bytes: Uint8Array): string {
  return noble.bytesToHex(bytes);
}

/** Hex as people write it: either case, `0x` prefixes, white space or colons between bytes. */
export function parseHex(text: string): Uint8Array | undefined {
  const groups = text.split(/[\s:]+/).map((group) => group.replace(/^0x(?=.)/i, ''));
  const wellFormed = groups.every((group) => group.length % 2 === 0 && !/[^\da-f]/i.test(group));
  return wellFormed ? noble.hexToBytes(groups.join('')) : undefined;
}

/** RFC 4648, section 5, without padding. */
export function toBase64Url(bytes: Uint8Array): string {
  let binary = '';
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Base64 in either alphabet, padded or not. White space is ignored; unused bits must be zero. */
export function parseBase64(text: string): Uint8Array | undefined {
  const standard = text.replace(/\s+/g, '').replaceAll('-', '+').replaceAll('_', '/');
  let binary: string;
  try {
    binary = atob(standard);
  } catch {
    return undefined;
  }
  const canonical = btoa(binary);
  if (standard !== canonical && standard !== canonical.replaceAll('=', '')) return undefined;
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Hex or base64. Text made of hex digits alone is hex, so a lost digit can't turn it into base64. */
export function parseHexOrBase64(text: string): Uint8Array | undefined {
  const looksLikeHex = !/[^\da-f\s:]/i.test(text.replace(/\b0x/gi, ''));
  return looksLikeHex ? parseHex(text) : parseBase64(text);
}
