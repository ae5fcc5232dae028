// RFC 9380, section 5.3.

import { concatBytes, utf8ToBytes } from '@ptk/core';
import { assertBytes, bytesToInteger, checkLength, invalid } from '@ptk/core/internal';
import type { Hash, Xof } from '@ptk/hash';

/** A domain separation tag. Text stands for its UTF-8. */
export type Dst = Uint8Array | string;

export function tagToBytes(dst: Dst): Uint8Array {
  if (typeof dst !== 'string') {
    assertBytes(dst, 'the domain separation tag');
    return dst;
  }
  // Encoding would turn every lone surrogate into the same character.
  if (/\p{Cs}/u.test(dst)) throw invalid('the tag is not valid Unicode');
  return utf8ToBytes(dst);
}

/**
 * `length` uniform bytes: expand_message_xmd with a hash, or expand_message_xof with an XOF. `k` is
 * the security level in bits, by default that of `hash`, which must reach it.
 */
export function expandMessage(
  hash: Hash | Xof,
  message: Uint8Array,
  dst: Dst,
  length: number,
  k: number = hash?.securityLevel,
): Uint8Array {
  if (typeof hash?.digest !== 'function' || !['hash', 'xof'].includes(hash.kind)) {
    throw invalid('expandMessage takes a hash from getHash, or an XOF from getXof');
  }
  assertBytes(message, 'the message');
  const tag = tagToBytes(dst);
  if (tag.length === 0) {
    throw invalid('the domain separation tag is empty; give one that names your protocol'); // 3.1
  }
  if (!Number.isInteger(k) || k < 1) throw invalid('k must be a whole number of bits, 1 or more');
  if (hash.securityLevel < k) {
    throw invalid(`${hash.id} gives ${hash.securityLevel} bits of security, and ${k} are needed`);
  }
  return hash.kind === 'hash'
    ? expandMessageXmd(hash, message, tag, length)
    : expandMessageXof(hash, message, tag, length, k);
}

/** Section 5.3.3. */
const OVERSIZE = utf8ToBytes('H2C-OVERSIZE-DST-');

/** Section 5.3.1. */
function expandMessageXmd(H: Hash, msg: Uint8Array, tag: Uint8Array, length: number): Uint8Array {
  checkLength(`the length to expand to with ${H.id}`, length, Math.min(255 * H.size, 65535)); // 2
  const DST = tag.length > 255 ? H.digest(OVERSIZE, tag) : tag;
  const ell = Math.ceil(length / H.size); // 1
  const dstPrime = concatBytes(DST, Uint8Array.of(DST.length)); // 3
  const zPad = new Uint8Array(H.blockSize); // 4
  const b0 = H.digest(zPad, msg, Uint8Array.of(length >> 8, length, 0), dstPrime); // 5 to 7
  const blocks: Uint8Array[] = [];
  for (let i = 1; i <= ell; i++) {
    const previous = blocks.at(-1);
    const chained = previous ? previous.map((byte, j) => byte ^ (b0[j] as number)) : b0;
    blocks.push(H.digest(concatBytes(chained, Uint8Array.of(i), dstPrime))); // 8 to 10
  }
  return concatBytes(...blocks).slice(0, length); // 11, 12
}

/** Section 5.3.2. */
function expandMessageXof(
  H: Xof,
  msg: Uint8Array,
  tag: Uint8Array,
  length: number,
  k: number,
): Uint8Array {
  checkLength(`the length to expand to with ${H.id}`, length, 65535); // 1
  const DST = tag.length > 255 ? H.digest(concatBytes(OVERSIZE, tag), Math.ceil((2 * k) / 8)) : tag;
  const dstPrime = concatBytes(DST, Uint8Array.of(DST.length)); // 2
  const msgPrime = concatBytes(msg, Uint8Array.of(length >> 8, length), dstPrime); // 3
  return H.digest(msgPrime, length); // 4
}

/** Section 5.2, steps 3 to 8: an integer modulo `p` from each `L` bytes. */
export function toFieldElements(uniform: Uint8Array, L: number, p: bigint): bigint[] {
  return Array.from(
    { length: uniform.length / L },
    (_, i) => bytesToInteger(uniform.subarray(i * L, (i + 1) * L), 'big-endian') % p,
  );
}
