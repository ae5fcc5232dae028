// A verifiable raffle. docs/draw.md is its specification, and the step numbers are from there.

import { concatBytes, utf8ToBytes } from '@ptk/core';
import {
  assertBytes,
  assertOptions,
  bytesToInteger,
  checkLimit,
  integerToBytes,
  invalid,
  isWhole,
  quoted,
} from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import type { Proved, Vrf, VrfKey } from './types.js';

export interface DrawTerms {
  /** A value that the key's holder can't choose, such as a later beacon. */
  readonly input: Uint8Array;
  /** Distinct. Their order is part of the draw. */
  readonly entries: readonly string[];
  readonly count: number;
}

export interface Drawn extends Proved {
  /** In the order drawn. */
  readonly winners: readonly string[];
}

const LABEL = utf8ToBytes('ptk-vrf-draw-v1');
const MAX_ENTRIES = 1_000_000;
const sha512 = getHash('sha512');

const u64 = (n: number): Uint8Array => integerToBytes(BigInt(n), 8, 'big-endian');

/** Picks `count` distinct entries, with a proof that covers the input, the list and the count. */
export function draw(vrf: Vrf, key: VrfKey, terms: DrawTerms): Drawn {
  assertVrf(vrf);
  const { proof, output } = vrf.prove(key, drawInput(terms));
  return { proof, output, winners: pickWinners(output, terms) };
}

/** Returns the winners, or throws. */
export function verifyDraw(
  vrf: Vrf,
  publicKey: Uint8Array,
  terms: DrawTerms,
  proof: Uint8Array,
): Drawn {
  assertVrf(vrf);
  const output = vrf.verify(publicKey, drawInput(terms), proof);
  return { proof: new Uint8Array(proof), output, winners: pickWinners(output, terms) };
}

/** What the VRF proves in a draw, for checking it with another implementation. */
export function drawInput(terms: DrawTerms): Uint8Array {
  checkTerms(terms);
  const { input, entries, count } = terms;
  const list = sha512.create().update(u64(entries.length)); // 1
  for (const entry of entries) {
    const bytes = utf8ToBytes(entry);
    list.update(u64(bytes.length)).update(bytes);
  }
  return concatBytes(LABEL, u64(input.length), input, u64(count), list.digest()); // 2
}

function assertVrf(vrf: Vrf): void {
  if (typeof vrf?.verify !== 'function') throw invalid('the first argument must come from loadVrf');
}

/** V8 hashes a long string by its length alone, so a Map would compare each with all the others. */
const mapKey = (entry: string): string | bigint =>
  entry.length > 8192 ? bytesToInteger(sha512.digest(utf8ToBytes(entry)), 'big-endian') : entry;

function checkTerms(terms: DrawTerms): void {
  assertOptions(terms, ['input', 'entries', 'count']);
  const { input, entries, count } = terms;
  if (!Array.isArray(entries)) throw invalid('entries must be an array of strings');
  assertBytes(input, 'the input');
  checkLimit('the list', entries.length, MAX_ENTRIES, 'entries');
  const seen = new Map<string | bigint, number>();
  for (const [index, entry] of entries.entries()) {
    // UTF-8 would turn every lone surrogate into the same character.
    if (typeof entry !== 'string' || /\p{Surrogate}/u.test(entry)) {
      throw invalid(`entry ${index + 1} is not a well-formed string`);
    }
    const key = mapKey(entry);
    const earlier = seen.get(key);
    if (earlier !== undefined) {
      throw invalid(
        `entries ${earlier + 1} and ${index + 1} are both ${quoted(entry)}; ` +
          'remove one, or number the tickets of someone who holds several',
      );
    }
    seen.set(key, index);
  }
  if (entries.length === 0) throw invalid('there are no entries to draw from');
  if (!isWhole(count, 1, entries.length)) {
    throw invalid(
      `count must be a whole number from 1 to ${entries.length}, the number of entries`,
    );
  }
}

/** Step 5: the first `count` swaps of a Fisher-Yates shuffle. */
function pickWinners(output: Uint8Array, { entries, count }: DrawTerms): string[] {
  const stream = words(output);
  const pool = [...entries];
  for (let i = 0; i < count; i++) {
    const j = i + uniformBelow(pool.length - i, stream);
    [pool[i], pool[j]] = [pool[j] as string, pool[i] as string];
  }
  return pool.slice(0, count);
}

/** Step 4. */
function* words(output: Uint8Array): Generator<number, never> {
  for (let counter = 0; ; counter++) {
    const block = sha512.digest(LABEL, output, u64(counter));
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    for (let offset = 0; offset < block.length; offset += 4) yield view.getUint32(offset);
  }
}

/** Skips the words of the last, incomplete run of `bound`, which would favour small results. */
export function uniformBelow(bound: number, stream: Iterator<number, never>): number {
  const limit = 2 ** 32 - (2 ** 32 % bound);
  for (;;) {
    const word = stream.next().value;
    if (word < limit) return word % bound;
  }
}
