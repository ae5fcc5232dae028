import { parseBase64Url, toBase64Url } from '@ptk/core';

/** Privacy Pass pads its base64url. */
export function toPadded(bytes: Uint8Array): string {
  const text = toBase64Url(bytes);
  return text.padEnd(4 * Math.ceil(text.length / 4), '=');
}

/** Some peers do not. */
export function parsePadded(text: unknown): Uint8Array | undefined {
  if (typeof text !== 'string' || text === '') return undefined;
  return parseBase64Url(text.length % 4 === 0 ? text.replace(/==?$/, '') : text);
}
