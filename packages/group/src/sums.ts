// Multi-scalar multiplication, around a back end's own.
import { invalid } from '@ptk/core/internal';
import type { Term } from './backend.js';
import { newBlind } from './blinding.js';
import type { Context } from './context.js';
import type { Point } from './element.js';
import { GroupScalar } from './scalar.js';
import type { CurvePoint, Scalar } from './types.js';

/** `Array.from`, unlike `every` and `map`, visits the holes of a sparse array. */
export function checkPairs<Pair>(pairs: readonly Pair[], shape: string): Pair[] {
  const list = Array.isArray(pairs) ? Array.from<Pair>(pairs) : undefined;
  if (list?.every((pair) => Array.isArray(pair) && pair.length === 2)) return list;
  throw invalid(`expected an array of ${shape} pairs`);
}

export function unwrapTerms(
  { backend, definition }: Context,
  terms: readonly (readonly [CurvePoint, Scalar])[],
  unwrap: typeof Point.unwrap,
): Term<unknown>[] {
  return checkPairs(terms, '[element, scalar]').map(([point, scalar]) => [
    unwrap(point, backend),
    GroupScalar.unwrap(scalar, definition),
  ]);
}

/** The points are in the group, and the scalars may be secret. */
export function secretSum({ backend, scalars }: Context, terms: Term<unknown>[]): unknown {
  // A 0 would save time and can't be blinded, so it goes in as 1. Every term then costs the same
  // additions, and only the choice of the result depends on whether it was 0.
  if (terms.length <= (backend.separateProductsUpTo ?? 1)) {
    return terms.reduce((sum: unknown, [point, k]) => {
      const more = backend.add(sum, backend.multiply(point, k || 1n));
      return k === 0n ? sum : more;
    }, backend.identity);
  }
  const { r, hide } = newBlind(scalars);
  const hidden = backend.sumOfProductsVartime(terms.map(([point, k]) => [point, hide(k || 1n)]));
  return terms.reduce(
    (sum: unknown, [point, k]) => {
      const less = backend.add(sum, backend.negate(point));
      return k === 0n ? less : sum;
    },
    backend.sumOfProductsVartime([[hidden, r]]),
  );
}
