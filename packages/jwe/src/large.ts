// The text of a message around its ciphertext. Joined as strings, a large one would stand in memory
// three times until the next garbage collection: as bytes, in base64url, and in the whole.

import { toBase64Url, utf8ToBytes } from '@ptk/core';
import { discard } from '@ptk/core/internal';

const LARGE = 2 ** 22;

/** A multiple of 3, so that the pieces join. */
const PIECE = 3 * 2 ** 14;

/** `head`, `ciphertext` in base64url, and `tail`. It may empty the buffer of `ciphertext`. */
export function aroundCiphertext(head: string, ciphertext: Uint8Array, tail: string): string {
  if (ciphertext.length < LARGE) return head + toBase64Url(ciphertext) + tail;
  const [before, after] = [utf8ToBytes(head), utf8ToBytes(tail)];
  const all = new Uint8Array(before.length + Math.ceil((4 * ciphertext.length) / 3) + after.length);
  all.set(before);
  const encoder = new TextEncoder();
  for (let i = 0; i < ciphertext.length; i += PIECE) {
    const piece = toBase64Url(ciphertext.subarray(i, i + PIECE));
    encoder.encodeInto(piece, all.subarray(before.length + (4 * i) / 3));
  }
  all.set(after, all.length - after.length);
  discard(ciphertext);
  const text = new TextDecoder().decode(all);
  discard(all);
  return text;
}
