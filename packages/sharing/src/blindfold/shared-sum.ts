// The sum operation on several nodes. A share is a number, or with a threshold [index, number]. A
// secret key multiplies each node's numbers by a mask, which sums and multiples leave in place.

import { PtkError } from '@ptk/core';
import { decryptionFailed, invalid, isWhole } from '@ptk/core/internal';
import { additive } from '../additive.js';
import { assertEnough, MAX_SHARES, type Quorum } from '../scheme.js';
import { polynomials } from '../shamir.js';
import type { Shape } from './attributes.js';
import { isInt32, toInteger } from './plaintext.js';
import { MODULUS, type Protocol, shareField, type Term } from './protocol.js';

export const MAX_ELEMENT = Number(MODULUS - 1n);

type Mask = (value: bigint, node: number) => bigint;

function readValue(share: unknown): bigint {
  if (isWhole(share, 0, MAX_ELEMENT)) return BigInt(share);
  throw invalid(`the value of a share must be a whole number from 0 to ${MAX_ELEMENT}`);
}

function readIndex(share: unknown, most: number): number {
  if (Array.isArray(share) && share.length === 2 && isWhole(share[0], 1, most)) return share[0];
  throw invalid(`with a threshold, a share is [index, value], with an index from 1 to ${most}`);
}

const readPairValue = (share: unknown): bigint => readValue((share as unknown[])[1]);

const toElement = (plaintext: unknown): bigint => shareField().reduce(toInteger(plaintext));

/** The upper half of the field stands for negative integers. */
function toSigned(element: bigint): bigint {
  const n = isInt32(element) ? element : element - MODULUS;
  if (isInt32(n)) return n;
  throw new PtkError('ERR_PTK_LIMIT', 'the total is beyond the 32-bit signed integers');
}

const totalOf = (terms: readonly Term[], read: (summand: unknown) => bigint): number =>
  Number(shareField().reduce(terms.reduce((sum, [k, summand]) => sum + k * read(summand), 0n)));

/** For each term, its `i`th share. */
const column = (terms: readonly Term[], i: number): Term[] =>
  terms.map(([factor, shares]) => [factor, (shares as unknown[])[i]]);

function withoutThreshold(shares: number, mask: Mask, unmask: Mask): Protocol {
  const scheme = additive(shareField(), { shares });
  return {
    encrypt: (plaintext) => scheme.split(toElement(plaintext)).map((y, i) => Number(mask(y, i))),
    decrypt(ciphertext) {
      assertEnough(ciphertext, scheme);
      return toSigned(scheme.combine(ciphertext.map((share, i) => unmask(readValue(share), i))));
    },
    total(terms) {
      if (!Array.isArray(terms[0]?.[1])) return totalOf(terms, readValue);
      for (const [, ciphertext] of terms) assertEnough(ciphertext, scheme);
      return Array.from({ length: shares }, (_, i) => totalOf(column(terms, i), readValue));
    },
  };
}

/** Of terms that are one node's shares. */
function totalOfPairs(terms: readonly Term[], nodes: number): number[] {
  const x = readIndex(terms[0]?.[1], nodes);
  for (const [, share] of terms) if (readIndex(share, nodes) !== x) throw differentNodes();
  return [x, totalOf(terms, readPairValue)];
}

/** Of terms that are lists of shares, from the same nodes in the same order. */
function totalOfPairLists(terms: readonly Term[], nodes: number): number[][] {
  const first = terms[0]?.[1] as unknown[];
  for (const [, list] of terms) assertAlike(first, list);
  return Array.from(first, (_, i) => totalOfPairs(column(terms, i), nodes));
}

function assertAlike(a: unknown, b: unknown): void {
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) throw differentNodes();
}

/** Version 0.1.0's `add` for ciphertexts with a threshold, which needs no key. */
export function shamirsAdd(a: number[][], b: number[][]): [number, number][] {
  assertAlike(a, b);
  return [...a].map((share, i) => {
    const x = readIndex(share, MAX_SHARES);
    if (readIndex(b[i], MAX_SHARES) !== x) throw differentNodes();
    return [x, Number((readPairValue(share) + readPairValue(b[i])) % MODULUS)];
  });
}

const differentNodes = (): PtkError =>
  invalid('the shares to add or subtract must come from the same nodes, in the same order');

function withThreshold(quorum: Quorum, mask: Mask, unmask: Mask): Protocol {
  const { deal, recoverer } = polynomials(shareField(), quorum);
  return {
    encrypt: (plaintext) => deal(toElement(plaintext)).map((y, i) => [i + 1, Number(mask(y, i))]),
    decrypt(ciphertext) {
      assertEnough(ciphertext, quorum);
      const xs = ciphertext.map((share) => readIndex(share, quorum.shares));
      const element = recoverer(xs)(xs.map((x, i) => unmask(readPairValue(ciphertext[i]), x - 1)));
      if (element === undefined) throw decryptionFailed();
      return toSigned(element);
    },
    total(terms) {
      const isList = Array.isArray((terms[0]?.[1] as unknown[] | undefined)?.[0]);
      return (isList ? totalOfPairLists : totalOfPairs)(terms, quorum.shares);
    },
  };
}

function timesEachOf(factors: readonly bigint[] | undefined): Mask {
  return factors
    ? (value, node) => (value * (factors[node] as bigint)) % MODULUS
    : (value) => value;
}

export function sharedSum(
  { nodes: shares, threshold }: Shape,
  masks?: readonly number[],
): Protocol {
  const factors = masks?.map(BigInt);
  const mask = timesEachOf(factors);
  const unmask = timesEachOf(factors?.map((factor) => shareField().invert(factor)));

  return threshold
    ? withThreshold({ threshold, shares }, mask, unmask)
    : withoutThreshold(shares, mask, unmask);
}
