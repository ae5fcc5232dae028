import { once } from '@ptk/core/internal';
import { primeField } from '@ptk/group';

export type Plaintext = bigint | string | Uint8Array;

/** From one node a string, and from several a list of their shares. */
export type Ciphertext = string | string[] | number[] | number[][];

/** A ciphertext of a sum key, or one node's share of it. */
export type Summand = string | number | number[] | number[][];

export type Term = readonly [factor: bigint, summand: unknown];

/** What one key does. It lacks the calls that its operation, or its want of a secret, rules out. */
export interface Protocol {
  encrypt(plaintext: unknown): Ciphertext;
  decrypt?(ciphertext: unknown): Plaintext;
  /** The sum of one or more terms. */
  total?(terms: readonly Term[]): Summand;
}

/** The least prime above 2^32. */
export const MODULUS = 2n ** 32n + 15n;

export const shareField = once(() => primeField(MODULUS));
