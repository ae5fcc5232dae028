// BLAKE2X (Aumasson, Neves, Wilcox-O'Hearn and Winnerlein), on noble's BLAKE2. It differs from
// BLAKE2 only in the parameter block, which noble's options do not reach.

import { _BLAKE2b, _BLAKE2s, type Blake2Opts } from '@noble/hashes/blake2.js';
import { equalBytes } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import type { HashCore, XofCore, XofParameters } from './engine.js';

type Blake2xId = 'blake2xb' | 'blake2xs';

/** The parameter block is XORed into the initial state, so more of it can be XORed in later. */
function withParameters(Blake2: typeof _BLAKE2b | typeof _BLAKE2s) {
  return class extends (Blake2 as typeof _BLAKE2b) {
    /** `words` are the block's first little-endian 32-bit words, as changes to plain BLAKE2's. */
    constructor(options: Blake2Opts, words: readonly number[] = []) {
      super(options);
      for (const [i, word] of words.entries()) this.S[i] = (this.S[i] as number) ^ word;
    }
  };
}

const VARIANTS = {
  blake2xb: {
    Blake2: withParameters(_BLAKE2b),
    size: 64,
    unknownLength: 0xffff_ffff,
    // The XOF length fills word 3, and the inner length is the second byte of word 4.
    lastWords: (xofLength: number, innerLength: number) => [xofLength, innerLength << 8],
  },
  blake2xs: {
    Blake2: withParameters(_BLAKE2s),
    size: 32,
    unknownLength: 0xffff,
    // Word 3 has the XOF length in its low half, and the inner length in its top byte.
    lastWords: (xofLength: number, innerLength: number) => [xofLength | (innerLength << 24)],
  },
};

/** Turns plain BLAKE2's fanout and depth, which are 1, into 0. */
const NO_FANOUT_OR_DEPTH = 0x0101_0000;

const checked = new Set<string>();

/**
 * noble's state is not its public interface, and a later release might lay it out otherwise. The
 * salt is in the parameter block and is an option too, so it shows whether the words still arrive.
 */
function checkLayout(id: Blake2xId): void {
  const { Blake2, size } = VARIANTS[id];
  const byOption = new Blake2({ salt: new Uint8Array(size / 4).with(0, 1) }).digest();
  const byWords = new Blake2({}, [...new Array<number>(size / 8).fill(0), 1]).digest();
  if (!equalBytes(byOption, byWords)) {
    throw unsupported(`${id} does not run on this release of @noble/hashes`);
  }
  checked.add(id);
}

export function blake2x(id: Blake2xId, { length, key }: XofParameters): XofCore {
  if (!checked.has(id)) checkLayout(id);
  const { Blake2, size, unknownLength, lastWords } = VARIANTS[id];
  const xofLength = length ?? unknownLength;

  /** B2(i, j, H0). Only a known length makes the last block short. */
  function outputBlock(i: number, H0: Uint8Array): Uint8Array {
    const j = length === undefined ? size : Math.min(size, length - i * size);
    const words = [NO_FANOUT_OR_DEPTH, size, i, ...lastWords(xofLength, size)];
    return new Blake2({ dkLen: j }, words).update(H0).digest();
  }

  function core(root: HashCore, position: number): XofCore {
    let H0: Uint8Array | undefined;
    let block: Uint8Array | undefined;
    return {
      update: (data) => root.update(data),
      read(count) {
        H0 ??= root.clone().digest();
        const output = new Uint8Array(count);
        for (let done = 0; done < count; ) {
          const offset = position % size;
          if (offset === 0 || !block) block = outputBlock(Math.floor(position / size), H0);
          const piece = block.subarray(offset, offset + count - done);
          output.set(piece, done);
          done += piece.length;
          position += piece.length;
        }
        return output;
      },
      clone: () => core(root.clone(), position),
    };
  }

  const options = key?.length ? { key } : {};
  return core(new Blake2(options, [0, 0, 0, ...lastWords(xofLength, 0)]), 0);
}
