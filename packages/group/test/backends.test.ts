// Every back end gives the same bytes and the same verdicts as noble.
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { integerToBytes } from '@ptk/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backendsOf, bytes, hex } from '#support/vectors';
import { edwards25519 } from '../dist/groups/edwards25519.js';
import { p256 } from '../dist/groups/p256.js';
import { secp256k1 } from '../dist/groups/secp256k1.js';

const PAIRS = [edwards25519, p256, secp256k1].flatMap((definition) =>
  backendsOf(definition.id)
    .slice(1)
    .map((name) => [definition.id, name, definition]),
);

describe.each(PAIRS)('%s on %s', async (id, name, definition) => {
  const [noble, other] = [await definition.backends.noble(), await definition.backends[name]()];
  const { order: q, fieldOrder: p, elementSize } = definition;
  const edwards = id === 'edwards25519';

  const EDGE_SCALARS = [0n, 1n, 2n, 7n, 8n, 9n, (q - 1n) / 2n, q - 2n, q - 1n];
  const TORSION = edwards
    ? ED25519_TORSION_SUBGROUP.map((T) => noble.decode(bytes(T)))
    : [noble.identity];
  // fast-check favours small integers, so the typical ones come from bytes.
  const below = (n) =>
    fc.uint8Array({ minLength: 40, maxLength: 40 }).map((b) => BigInt(`0x${hex(b)}`) % n);
  const scalar = fc.oneof(fc.constantFrom(...EDGE_SCALARS), below(q), below(2n ** 128n));
  const member = scalar.map((k) => noble.multiply(noble.generator, k));
  const anyPoint = fc.tuple(member, fc.constantFrom(...TORSION)).map(([P, T]) => P.add(T));

  const into = (backend, P) => {
    if (P === noble.generator) return backend.generator;
    return P.is0() ? backend.identity : backend.decode(noble.encode(P));
  };
  /** `compute` returns a list of points and verdicts. */
  function same(compute) {
    const on = (backend) =>
      compute(backend, (P) => into(backend, P)).map((value) =>
        typeof value === 'object' ? hex(backend.encode(value)) : value,
      );
    expect(on(other)).toEqual(on(noble));
  }

  test('the edge scalars times the generator, the identity and every mixed-order point', () => {
    const P = noble.multiply(noble.generator, 0x1234567n);
    for (const k of EDGE_SCALARS) {
      same((b, of) => [noble.generator, noble.identity, P].map((Q) => b.multiply(of(Q), k)));
      const points = [noble.generator, ...TORSION, ...TORSION.map((T) => P.add(T))];
      same((b, of) => points.map((Q) => b.sumOfProductsVartime([[of(Q), k]])));
    }
  });

  test('products, and products of products', () => {
    fc.assert(
      fc.property(member, scalar, scalar, (P, j, k) =>
        same((b, of) => [b.multiply(b.multiply(of(P), j), k)]),
      ),
      { numRuns: 50 },
    );
  });

  test('sums of products over the whole curve', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(anyPoint, scalar), { maxLength: 3 }), (terms) =>
        same((b, of) => [b.sumOfProductsVartime(terms.map(([P, k]) => [of(P), k]))]),
      ),
    );
  });

  test('the group law and the predicates', () => {
    const examples = TORSION.map((T) => [T, T]);
    fc.assert(
      fc.property(anyPoint, anyPoint, (A, B) =>
        same((b, of) => {
          const [P, Q] = [of(A), of(B)];
          return [
            ...[b.add(P, Q), b.add(P, P), b.add(P, b.negate(P)), b.negate(P), b.clearCofactor(P)],
            ...[
              b.equals(P, Q),
              b.equals(b.add(P, Q), b.add(Q, P)),
              b.isSmallOrder(P),
              b.isInGroup(P),
            ],
          ];
        }),
      ),
      { examples },
    );
  });

  test('decoding, of any bytes and of every coordinate near 0 and p', () => {
    const near = [0n, p]
      .flatMap((n) => Array.from({ length: 24 }, (_, i) => n + BigInt(i - 5)))
      .filter((n) => n >= 0n);
    const examples = near.flatMap((n) =>
      edwards
        ? [n, n + 2n ** 255n].map((y) => [integerToBytes(y, 32, 'little-endian')])
        : [0, 2, 3, 4].map((prefix) => [
            Uint8Array.of(prefix, ...integerToBytes(n, 32, 'big-endian')),
          ]),
    );
    const encoding = fc
      .uint8Array({ minLength: elementSize, maxLength: elementSize })
      .map((data) => (edwards ? data : data.with(0, data[0] % 8)));
    fc.assert(
      fc.property(encoding, (data) => same((b) => [b.decode(data)])),
      { examples, numRuns: 600 },
    );
  });

  test('the map to the curve, exceptional inputs included', () => {
    const { Fp } = noble.generator.constructor;
    // Z u^2 = -1, where the simplified SWU would divide by zero.
    const roots = id === 'p256' ? [Fp.sqrt(Fp.inv(10n))] : [];
    const examples = [0n, 1n, 2n, ...roots].flatMap((u) => [[u], [Fp.neg(u)]]);
    fc.assert(
      fc.property(below(p), (u) => same((b) => [b.mapToGroup(u)])),
      { examples, numRuns: 300 },
    );
  });
});
