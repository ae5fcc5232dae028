// `#base64url` on Node. Buffers here are views, so nothing is left in Node's shared pool.
import { Buffer } from 'node:buffer';

/** Node copies the text that it decodes, at two bytes a character. A multiple of 4. */
const PIECE = 2 ** 16;

const view = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const encode = (bytes: Uint8Array): string => view(bytes).toString('base64url');

/** `text` is well formed. */
export function decode(text: string): Uint8Array {
  const bytes = new Uint8Array(Math.floor((text.length * 3) / 4));
  const target = view(bytes);
  for (let i = 0; i < text.length; i += PIECE) {
    target.write(text.slice(i, i + PIECE), (i / 4) * 3, 'base64url');
  }
  return bytes;
}

export const encodeStandard = (bytes: Uint8Array): string => view(bytes).toString('base64');

/** A short cut for what `encodeStandard` writes. Undefined says nothing of the text. */
export function decodeStandard(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0) return undefined;
  const bytes = new Uint8Array(Buffer.byteLength(text, 'base64'));
  const target = view(bytes);
  for (let i = 0; i < text.length; i += PIECE) {
    const [piece, start] = [text.slice(i, i + PIECE), (i / 4) * 3];
    if (start > bytes.length) return undefined;
    target.write(piece, start, 'base64');
    // Node passes over what is not base64.
    if (target.toString('base64', start, start + (PIECE / 4) * 3) !== piece) return undefined;
  }
  return bytes;
}
