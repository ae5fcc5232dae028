// Additive sharing: every share but the last is random, and the sum of all is the secret.
import type { Field } from '@ptk/group';
import { assertElement, sampler, toField } from './field.js';
import { allOf, assertEnough, type Quorum, type Scheme } from './scheme.js';

/** The sum of `terms`, which messages call `name`. */
export function sumAll(terms: readonly bigint[], order: bigint, name: string): bigint {
  let sum = 0n;
  for (const term of terms) {
    assertElement(term, order, name);
    sum += term;
  }
  return sum % order;
}

/** Over a field, or modulo an odd prime. All shares are needed. */
export function additive(
  field: Field | bigint,
  options: Pick<Quorum, 'shares'>,
): Scheme<bigint, bigint> {
  const quorum = allOf(options);
  const { order } = toField(field);
  const random = sampler(order);
  return Object.freeze<Scheme<bigint, bigint>>({
    ...quorum,
    split(secret) {
      assertElement(secret, order, 'the secret');
      const pads = Array.from({ length: quorum.shares - 1 }, random);
      return [...pads, (secret + order - sumAll(pads, order, 'a share')) % order];
    },
    combine(shares) {
      assertEnough(shares, quorum);
      return sumAll(shares, order, 'a share');
    },
  });
}
