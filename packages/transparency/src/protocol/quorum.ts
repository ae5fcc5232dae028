// Who must sign: an entry's update policy, or a client's witnesses.

import { toHex } from '@ptk/core';
import { assertOptions, checkLimit, invalid, joinBytes } from '@ptk/core/internal';
import { hasKey, type PublicKey, publicBytes, type Signature } from '../signatures.js';
import { parse, type Reader, u8 } from '../wire.js';

export const MAX_KEYS = 32;
const MAX_DEPTH = 4;

/** A key, or `threshold` of several quorums. */
export type Quorum<K = Uint8Array> =
  K | { readonly threshold: number; readonly of: readonly Quorum<K>[] };

export function writeQuorum(quorum: Quorum): Uint8Array {
  if (quorum instanceof Uint8Array) return joinBytes([u8(0), quorum]);
  return joinBytes([
    u8(1),
    u8(quorum.threshold),
    u8(quorum.of.length),
    ...quorum.of.map(writeQuorum),
  ]);
}

export function readQuorum(reader: Reader): Quorum {
  let keys = 0;
  function read(depth: number): Quorum {
    const tag = reader.u8();
    if (tag === 0) {
      if (++keys > MAX_KEYS) throw reader.malformed(`a quorum has more than ${MAX_KEYS} keys`);
      return reader.take(32);
    }
    if (tag !== 1) throw reader.malformed('a quorum is of no known kind');
    if (depth === MAX_DEPTH) throw reader.malformed(`a quorum nests deeper than ${MAX_DEPTH}`);
    const threshold = reader.u8();
    const of = reader.list(reader.u8(), MAX_KEYS, () => read(depth + 1));
    if (threshold < 1 || threshold > of.length) {
      throw reader.malformed(`a list of ${of.length} can't have the threshold ${threshold}`);
    }
    if (new Set(of.map((member) => toHex(writeQuorum(member)))).size < of.length) {
      throw reader.malformed('a list has a member twice');
    }
    return { threshold, of };
  }
  return read(0);
}

/** Checks and copies a caller's quorum. `what` is its name in messages. */
export function toQuorum(given: Quorum<PublicKey>, what: string): Quorum {
  let keys = 0;
  function convert(member: Quorum<PublicKey>, depth: number): Quorum {
    if (Array.isArray(member)) throw invalid(`in ${what}, a list must be { threshold, of: [...] }`);
    if (typeof member !== 'object' || member === null || !('of' in member)) {
      checkLimit(what, ++keys, MAX_KEYS, 'keys');
      return publicBytes(member);
    }
    assertOptions(member, ['threshold', 'of']);
    const { threshold, of } = member;
    if (
      !Array.isArray(of) ||
      !Number.isInteger(threshold) ||
      threshold < 1 ||
      threshold > of.length
    ) {
      throw invalid(`in ${what}, a threshold must be from 1 to the length of its list`);
    }
    checkLimit(what, depth + 1, MAX_DEPTH, 'nested lists');
    return { threshold, of: Array.from(of, (each) => convert(each, depth + 1)) };
  }
  return parse(writeQuorum(convert(given, 0)), what, invalid, readQuorum);
}

export const keysOf = (quorum: Quorum): Uint8Array[] =>
  quorum instanceof Uint8Array ? [quorum] : quorum.of.flatMap(keysOf);

/** It does not check the signatures. */
export function isMet(quorum: Quorum, signatures: readonly Signature[]): boolean {
  if (quorum instanceof Uint8Array) {
    return hasKey(
      signatures.map(({ key }) => key),
      quorum,
    );
  }
  return quorum.of.filter((member) => isMet(member, signatures)).length >= quorum.threshold;
}

/** Those of `signatures` that count towards one of `quorums`. */
export function within(signatures: readonly Signature[], ...quorums: Quorum[]): Signature[] {
  const keys = quorums.flatMap(keysOf);
  return signatures.filter(({ key }) => hasKey(keys, key));
}
