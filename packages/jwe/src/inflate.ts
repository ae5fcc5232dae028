// RFC 7516, section 4.1.3.

import { PtkError } from '@ptk/core';
import { invalid, joinBytes } from '@ptk/core/internal';
import type { Limits } from './limits.js';

/** A browser inflates all of a piece before it is read, and DEFLATE expands up to 1,032 times. */
const PIECE = 2 ** 12;

/** There may be more pieces than a call takes arguments. */
export async function inflate(compressed: Uint8Array, limits: Limits): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream('deflate-raw');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const feed = async (): Promise<void> => {
    for (let i = 0; i < compressed.length; i += PIECE)
      await writer.write(compressed.subarray(i, i + PIECE));
    await writer.close();
  };
  // The reader gets the same error.
  feed().catch(() => {});

  const pieces: Uint8Array[] = [];
  let size = 0;
  while (size <= limits.inflatedSize) {
    const { done, value } = await reader
      .read()
      .catch(() =>
        Promise.reject(invalid('the plaintext is marked as compressed, but is not DEFLATE')),
      );
    if (done) return joinBytes(pieces);
    pieces.push(value);
    size += value.length;
  }
  await reader.cancel().catch(() => {});
  const most = limits.inflatedSize.toLocaleString('en-US');
  throw new PtkError('ERR_PTK_LIMIT', `the inflated plaintext is over the limit of ${most} bytes`);
}
