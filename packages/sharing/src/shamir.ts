// Shamir, "How to Share a Secret" (1979). The secret is f(0), for a random polynomial f of a degree
// below the threshold, and share x is f(x).

import { assertWhole, failed, invalid } from '@ptk/core/internal';
import type { Field } from '@ptk/group';
import { assertElement, sampler, toField } from './field.js';
import { assertEnough, checkQuorum, MAX_SHARES, type Quorum, type Scheme } from './scheme.js';

export interface Point {
  /** From 1 to the number of shares. */
  readonly x: number;
  readonly y: bigint;
}

/** From the values at some points, f(0), or undefined if the spare points are not on f. */
type Recover = (ys: readonly bigint[]) => bigint | undefined;

const MAX_REMEMBERED = 16;

/** For the nodes `xs`, the value of each of Lagrange's basis polynomials at a point. */
function lagrangeBasis(field: Field, xs: readonly number[]): (at: number) => bigint[] {
  const { multiply, invert } = field;
  const inverseDenominators = xs.map((xi) =>
    invert(xs.reduce((all, xj) => (xj === xi ? all : multiply(all, BigInt(xi - xj))), 1n)),
  );
  return (at) => {
    // Each numerator is the product of the factors before its own, and of those after it.
    const basis = [...inverseDenominators];
    for (const indices of [xs.keys(), [...xs.keys()].reverse()]) {
      let product = 1n;
      for (const i of indices) {
        basis[i] = multiply(basis[i] as bigint, product);
        product = multiply(product, BigInt(at - (xs[i] as number)));
      }
    }
    return basis;
  };
}

/** The scheme on bare values, for callers that share many secrets among the same holders. */
export function polynomials(field: Field, quorum: Quorum) {
  const { order } = field;
  const { threshold, shares } = quorum;
  const random = sampler(order);
  const everyX = Array.from({ length: shares }, (_, i) => BigInt(i + 1));
  const remembered = new Map<string, Recover>();

  function weightedSum(weights: readonly bigint[], ys: readonly bigint[]): bigint {
    let sum = 0n;
    for (let i = 0; i < threshold; i++) sum += (weights[i] as bigint) * (ys[i] as bigint);
    return sum % order;
  }

  function prepare(xs: readonly number[]): Recover {
    const repeated = xs.find((x, i) => xs.indexOf(x) !== i);
    if (repeated !== undefined) throw invalid(`share ${repeated} is repeated`);
    const basisAt = lagrangeBasis(field, xs.slice(0, threshold));
    const atZero = basisAt(0);
    const atSpares = xs.slice(threshold).map(basisAt);
    return (ys) =>
      atSpares.every((weights, i) => weightedSum(weights, ys) === ys[threshold + i])
        ? weightedSum(atZero, ys)
        : undefined;
  }

  return {
    /** f(1), f(2) and so on, by Horner's rule. */
    deal(secret: bigint): bigint[] {
      const descending: bigint[] = [];
      while (descending.length < threshold - 1) descending.push(random());
      descending.push(secret);
      return everyX.map((x) =>
        descending.reduce((y, coefficient) => (y * x + coefficient) % order),
      );
    },

    recoverer(xs: readonly number[]): Recover {
      assertEnough(xs, quorum);
      for (const x of xs) assertWhole(x, 'the index of a share', 1, shares);
      const name = xs.join();
      const recover = remembered.get(name) ?? prepare(xs);
      if (remembered.size === MAX_REMEMBERED) remembered.clear();
      remembered.set(name, recover);
      return recover;
    },
  };
}

/** Over a field, or modulo an odd prime. `combine` checks any shares beyond the threshold. */
export function shamir(prime: Field | bigint, options: Quorum): Scheme<bigint, Point> {
  const quorum = checkQuorum(options, 1, MAX_SHARES);
  const field = toField(prime);
  const { order } = field;
  // Share number `order` would be f(0).
  if (quorum.shares >= order) throw invalid(`this field has room for ${order - 1n} shares`);
  const { deal, recoverer } = polynomials(field, quorum);

  return Object.freeze<Scheme<bigint, Point>>({
    ...quorum,
    split(secret) {
      assertElement(secret, order, 'the secret');
      return deal(secret).map((y, i) => ({ x: i + 1, y }));
    },
    combine(shares) {
      assertEnough(shares, quorum);
      for (const share of shares) assertElement(share?.y, order, 'the y of a share');
      const secret = recoverer(shares.map(({ x }) => x))(shares.map(({ y }) => y));
      if (secret !== undefined) return secret;
      throw failed('the shares disagree: one is damaged, or belongs to another secret');
    },
  });
}
