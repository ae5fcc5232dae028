// `@ptk/group/define`: new groups, from parameters that are checked first.

import { mulAddUnsafe } from '@noble/curves/abstract/curve.js';
import { assertOptions, invalid } from '@ptk/core/internal';
import { getHashOrXof } from '@ptk/hash';
import { simplifiedSwu } from './backends/noble-sswu.js';
import { cubicHasRoot } from './cubic.js';
import { assertPrime, bitLength, fieldOfKnownPrime } from './field.js';
import { DefinedGroup } from './load.js';
import { type WeierstrassCurve, weierstrassCurve, weierstrassGroup } from './weierstrass.js';
import type { WeierstrassParameters } from './weierstrass-parameters.js';

export type { Isogeny, WeierstrassParameters } from './weierstrass-parameters.js';

/** Blinding takes 64 bits, and no group this small is of use anyway. */
const MIN_BITS = 128;

function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw invalid(message);
}

/**
 * A group for `loadGroup`. The checks find mistakes in the parameters. They do not show that the
 * curve is hard to attack.
 */
export function defineWeierstrassGroup<const Id extends string>(
  parameters: WeierstrassParameters<Id>,
): DefinedGroup<Id> {
  const own = reduced(parameters);
  const curve = checkCurve(own);
  checkEncoding(own);
  checkSuite(curve);
  return new DefinedGroup(weierstrassGroup(own));
}

/** A copy, of the right types, with every constant from 0 to p minus 1. */
function reduced<Id extends string>(given: WeierstrassParameters<Id>): WeierstrassParameters<Id> {
  demand(typeof given?.id === 'string' && given.id !== '', 'the group needs an id');
  assertOptions(given, [
    'id',
    'number',
    'p',
    'a',
    'b',
    'order',
    'generator',
    'encoding',
    'hashToCurve',
  ]);
  const { id, number = 0, p, order, generator, encoding, hashToCurve } = given;
  demand(Number.isSafeInteger(number) && number >= 0, 'number must be a whole number, 0 or more');
  demand(generator && hashToCurve, 'the group needs a generator and hashToCurve');
  assertOptions(hashToCurve, ['suite', 'hash', 'k', 'L', 'Z', 'isogeny']);
  assertPrime(p, 'p');
  assertPrime(order, 'the order');
  demand(bitLength(order) >= MIN_BITS, `the order must have at least ${MIN_BITS} bits`);
  const constant = (n: bigint, name: string): bigint =>
    fieldOfKnownPrime(p, 'big-endian', name).reduce(n);
  const polynomial = (coefficients: readonly bigint[]): bigint[] => {
    demand(
      Array.isArray(coefficients) && coefficients[0] !== undefined,
      'the isogeny lacks a list',
    );
    return Array.from(coefficients, (n) => constant(n, 'a coefficient of the isogeny'));
  };
  const { isogeny } = hashToCurve;
  if (isogeny !== undefined) {
    assertOptions(isogeny, ['a', 'b', 'xNumerator', 'xDenominator', 'yNumerator', 'yDenominator']);
  }
  return {
    ...{ id, number, p, order, encoding },
    a: constant(given.a, 'a'),
    b: constant(given.b, 'b'),
    generator: { x: constant(generator.x, 'x'), y: constant(generator.y, 'y') },
    hashToCurve: {
      ...hashToCurve,
      Z: constant(hashToCurve.Z, 'Z'),
      isogeny: isogeny && {
        a: constant(isogeny.a, "the isogeny's a"),
        b: constant(isogeny.b, "the isogeny's b"),
        xNumerator: polynomial(isogeny.xNumerator),
        xDenominator: polynomial(isogeny.xDenominator),
        yNumerator: polynomial(isogeny.yNumerator),
        yDenominator: polynomial(isogeny.yDenominator),
      },
    },
  };
}

function checkCurve(parameters: WeierstrassParameters): WeierstrassCurve {
  const { p, a, b, order, generator } = parameters;
  demand((4n * a ** 3n + 27n * b * b) % p !== 0n, 'the curve is singular: 4a^3 + 27b^2 is 0');
  demand(isOnCurve(parameters, generator), 'the generator is not on the curve');
  // By Hasse's theorem, a subgroup of this order is then the whole curve.
  demand(
    (p + 1n - order) ** 2n <= 4n * p,
    'the order is not the number of points of the curve; only a cofactor of 1 is supported',
  );
  demand(order !== p, 'the order is p, which makes discrete logarithms easy');
  demand(generator.y !== 0n, 'the generator has order 2');
  const curve = weierstrassCurve(parameters);
  const { BASE } = curve.Point;
  const last = mulAddUnsafe(curve.Point, [BASE], [order - 1n]);
  demand(last.equals(BASE.negate()), 'the generator does not have this order');
  return curve;
}

function checkEncoding({ p, b, encoding = 'sec1' }: WeierstrassParameters): void {
  demand(encoding === 'sec1' || encoding === 'pasta', 'the encoding must be sec1 or pasta');
  if (encoding === 'sec1') return;
  demand(bitLength(p) % 8 !== 0, 'the pasta encoding needs a spare top bit; use sec1');
  demand(
    fieldOfKnownPrime(p).sqrt(b) === undefined,
    'the pasta encoding writes the identity as x = 0, which is on this curve; use sec1',
  );
}

function checkSuite(curve: WeierstrassCurve): void {
  const { parameters } = curve;
  const { p, order, hashToCurve } = parameters;
  const { suite, hash, k, L, Z, isogeny } = hashToCurve;
  const { reduce, invert, sqrt, random } = fieldOfKnownPrime(p);
  demand(typeof suite === 'string' && suite !== '', 'hashToCurve needs the id of its suite');
  const leastK = Math.min(128, bitLength(order) >> 1);
  demand(Number.isInteger(k) && k >= leastK, `k must be a whole number of bits, ${leastK} or more`);
  demand(getHashOrXof(hash).securityLevel >= k, `${hash} does not reach ${k} bits of security`);
  // RFC 9380, section 5.1, for both fields.
  const least = Math.ceil((Math.max(bitLength(p), bitLength(order)) + k) / 8);
  demand(Number.isInteger(L) && L >= least && L <= 1024, `L must be from ${least} to 1024`);

  // Section 6.6.2.
  const { a: A, b: B } = isogeny ?? parameters;
  demand(A !== 0n && B !== 0n, 'the simplified SWU needs a and b other than 0; give an isogeny');
  demand(sqrt(Z) === undefined && Z !== p - 1n, 'Z must not be a square, nor -1');
  demand(!cubicHasRoot(A, B - Z, p), 'with this Z, g(x) - Z is not irreducible');
  const x = reduce(B * invert(Z * A));
  demand(sqrt(x ** 3n + A * x + B) !== undefined, 'with this Z, g(B / (Z A)) is not a square');
  // A wrong coefficient fails at all but a few of the p inputs.
  demand(mapsToCurve(curve, random()), 'the isogeny does not lead to the curve');
}

function mapsToCurve(curve: WeierstrassCurve, u: bigint): boolean {
  try {
    return isOnCurve(curve.parameters, simplifiedSwu(curve)(u).toAffine());
  } catch {
    // noble refuses to make a point whose y is 0.
    return false;
  }
}

function isOnCurve({ p, a, b }: WeierstrassParameters, { x, y }: { x: bigint; y: bigint }) {
  return (x ** 3n + a * x + b - y * y) % p === 0n;
}
