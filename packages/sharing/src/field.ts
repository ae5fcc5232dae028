// What sharing needs of a prime field, beyond @ptk/group's arithmetic.

import { randomBytes } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import { type Field, primeField } from '@ptk/group';

export const toField = (field: Field | bigint): Field =>
  typeof (field as Field | undefined)?.invert === 'function' &&
  typeof (field as Field).order === 'bigint'
    ? (field as Field)
    : primeField(field as bigint);

export function assertElement(
  value: unknown,
  order: bigint,
  name: string,
): asserts value is bigint {
  if (typeof value === 'bigint' && value >= 0n && value < order) return;
  throw invalid(`${name} must be a bigint, at least 0 and below the modulus`);
}

// A call for random bytes costs as much as dealing many shares, so one call serves many.
let words: BigUint64Array = new BigUint64Array();
let left = 0;

function randomWord(): bigint {
  if (left === 0) {
    words = new BigUint64Array(randomBytes(4096).buffer);
    left = words.length;
  }
  const word = words[--left] as bigint;
  words[left] = 0n;
  return word;
}

/** Exactly uniform. `Field.random` leaves out 0, and a share would then rule out one secret. */
export function sampler(order: bigint): () => bigint {
  const bits = order.toString(2).length;
  return () => {
    for (;;) {
      let candidate = randomWord();
      for (let drawn = 64; drawn < bits; drawn += 64) candidate = (candidate << 64n) | randomWord();
      candidate = BigInt.asUintN(bits, candidate);
      if (candidate < order) return candidate;
    }
  };
}
