// Computing on the ciphertexts of a sum key, or on one node's shares of them. No secret is needed:
// a node holds the public key, or a cluster key with the same nodes and threshold.
import { assertNoMore, invalid, invalidKey } from '@ptk/core/internal';

import { type ClusterKey, protocolOf } from './key.js';
import type { Ciphertext, Summand, Term } from './protocol.js';
import type { PublicKey } from './public-key.js';
import type { SecretKey } from './secret-key.js';

type AnyKey = SecretKey | ClusterKey | PublicKey;
type Operand = Ciphertext | Summand;

function total<T>(key: AnyKey, terms: readonly Term[]): T {
  const protocol = protocolOf(key);
  if (protocol.total) return protocol.total(terms) as T;
  throw invalidKey('only the ciphertexts of a sum key can be added, subtracted and multiplied');
}

export function add<T extends Operand>(key: AnyKey, ...summands: T[]): T {
  if (summands.length === 0) throw invalid('add takes a key, and then at least one ciphertext');
  return total(
    key,
    summands.map((each) => [1n, each]),
  );
}

export function subtract<T extends Operand>(key: AnyKey, a: T, b: T, ...rest: never[]): T {
  assertNoMore(rest, 'subtract takes a key and two ciphertexts');
  return total(key, [
    [1n, a],
    [-1n, b],
  ]);
}

/** `factor` is a plain integer, and may be negative. */
export function multiply<T extends Operand>(key: AnyKey, a: T, factor: number | bigint): T {
  if (typeof factor !== 'bigint' && !Number.isSafeInteger(factor)) {
    throw invalid('the factor must be a plain integer, as a number or a bigint');
  }
  return total(key, [[BigInt(factor), a]]);
}
