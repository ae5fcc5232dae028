// RFC 9380, section 5.
import { assertBytes, bytesToInteger, concatBytes, PtkError, utf8ToBytes } from '@ptk/core';
import type { Hash } from '@ptk/hash';

/** Section 5.2, for a prime field: `count` integers modulo `p`, each from `L` bytes. */
export function hashToField(
  message: Uint8Array,
  dst: Uint8Array | string,
  count: number,
  { hash, L, p }: { hash: Hash; L: number; p: bigint },
): bigint[] {
  const uniform = expandMessageXmd(hash, message, dst, count * L);
  return Array.from(
    { length: count },
    (_, i) => bytesToInteger(uniform.subarray(i * L, (i + 1) * L), 'big-endian') % p,
  );
}

/** Section 5.3.1. */
export function expandMessageXmd(
  hash: Hash,
  message: Uint8Array,
  dst: Uint8Array | string,
  length: number,
): Uint8Array {
  assertBytes(message, 'the message');
  const tag = shortTag(hash, dst);
  const ell = Math.ceil(length / hash.size); // 1
  if (ell > 255 || length > 65535) {
    throw new PtkError('ERR_PTK_LIMIT', `${hash.id} expands to at most ${255 * hash.size} bytes`); // 2
  }
  const dstPrime = concatBytes(tag, Uint8Array.of(tag.length)); // 3
  const zPad = new Uint8Array(hash.blockSize); // 4
  const b0 = hash.digest(zPad, message, Uint8Array.of(length >> 8, length, 0), dstPrime); // 5 to 7
  const blocks: Uint8Array[] = [];
  for (let i = 1; i <= ell; i++) {
    const previous = blocks.at(-1);
    const chained = previous ? previous.map((byte, j) => byte ^ (b0[j] as number)) : b0;
    blocks.push(hash.digest(chained, Uint8Array.of(i), dstPrime)); // 8 to 10
  }
  return concatBytes(...blocks).subarray(0, length); // 11, 12
}

/** Section 3.1 forbids an empty tag, and section 5.3.3 shortens a long one. */
function shortTag(hash: Hash, dst: Uint8Array | string): Uint8Array {
  const tag = typeof dst === 'string' ? utf8ToBytes(dst) : dst;
  assertBytes(tag, 'the domain separation tag');
  if (tag.length === 0) {
    throw new PtkError(
      'ERR_PTK_INVALID_INPUT',
      'the domain separation tag is empty; give one that names your protocol',
    );
  }
  return tag.length > 255 ? hash.digest(utf8ToBytes('H2C-OVERSIZE-DST-'), tag) : tag;
}
