// Multi-scalar multiplication, around a back end's own.
import { sumSeparately, type Term } from './backend.js';
import { newBlind } from './blinding.js';
import type { Context } from './context.js';
import type { Point } from './element.js';
import { invalid } from './errors.js';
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
  // A 0 can't be blinded and would save time. It goes in as 1, and its point is taken off after.
  const nonzero = terms.map(([point, k]) => [point, k || 1n] as const);
  let sum: unknown;
  if (terms.length <= (backend.separateProductsUpTo ?? 1)) {
    sum = sumSeparately(backend, nonzero);
  } else {
    const { r, hide } = newBlind(scalars);
    const hidden = backend.sumOfProductsVartime(nonzero.map(([point, k]) => [point, hide(k)]));
    sum = backend.sumOfProductsVartime([[hidden, r]]);
  }
  for (const [point, k] of terms) if (k === 0n) sum = backend.add(sum, backend.negate(point));
  return sum;
}
