import type { Quorum } from '../scheme.js';
import { damaged, readHeader, VERSION } from './header.js';
import { Reader, type Source } from './reader.js';
import { FULL_SEGMENT, faultIn, matchesChecksum, OVERHEAD } from './segments.js';

export interface ShareInfo extends Quorum {
  readonly version: number;
  /** The same in all shares of one split. */
  readonly id: Uint8Array;
  /** From 1 to `shares`. */
  readonly index: number;
  /** Of the secret, in bytes. */
  readonly size: number;
}

/** Reads one whole share, and throws if a checksum fails. `name` is what messages call it. */
export async function inspect(share: Source, name = 'the share'): Promise<ShareInfo> {
  const reader = new Reader(share, name);
  try {
    const { id, threshold, shares, point } = await readHeader(reader, name);
    const buffer = new Uint8Array(FULL_SEGMENT);
    let size = 0;
    for (let number = 0, isLast = false; !isLast; number++) {
      const segment = await reader.fill(buffer);
      if (!matchesChecksum(id, number, segment)) throw damaged(name, faultIn(number, segment));
      size += segment.length - OVERHEAD;
      isLast = segment.length < FULL_SEGMENT;
    }
    return { version: VERSION, id, index: point.x, threshold, shares, size };
  } finally {
    await reader.close();
  }
}
