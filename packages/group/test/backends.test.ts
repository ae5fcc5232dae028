// Every back end gives the same bytes and the same verdicts as noble.

import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { concatBytes } from '@ptk/core';
import { integerToBytes } from '@ptk/core/internal';
import { primeField } from '@ptk/group';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, hex } from '#support/vectors';
import { ALL, below, definitionOf, edgesOf, exactly } from './all.js';

const Z = { p256: -10n, p384: -12n, p521: -4n, secp256k1: -11n, pallas: -13n, 'bls12-381-g1': 11n };

describe.each(ALL.filter(([, name]) => name !== 'noble'))('%s on %s', async (id, name) => {
  const definition = await definitionOf(id);
  const [noble, other] = [await definition.backends.noble(), await definition.backends[name]()];
  const { order: q, fieldOrder: p, elementSize, hashing } = definition;
  const field = primeField(p);
  const runs = (most) => (/25519|255$|p256/.test(id) ? most : most / 10);

  const TORSION = noble.torsion
    ? ED25519_TORSION_SUBGROUP.map((T) => noble.decode(bytes(T)))
    : [noble.identity];
  const scalar = fc.oneof(fc.constantFrom(...edgesOf(q)), below(q), below(2n ** 128n));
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

  /** Encodings of every coordinate near 0 and p, under every flag. */
  const EDGE_ENCODINGS = [0n, p]
    .flatMap((n) => Array.from({ length: 24 }, (_, i) => n + BigInt(i - 5)))
    .filter((n) => n >= 0n)
    .flatMap((n) => {
      if (definition.scalarByteOrder === 'little-endian') {
        return [n, n + 2n ** 255n].map((y) => integerToBytes(y, 32, 'little-endian'));
      }
      const x = integerToBytes(n, field.size, 'big-endian');
      if (name === 'openssl') return [0, 2, 3, 4].map((prefix) => Uint8Array.of(prefix, ...x));
      const padded = concatBytes(new Uint8Array(elementSize - 48), x);
      return [0, 2, 4, 5, 6, 7].map((flags) => padded.with(0, padded[0] | (flags << 5)));
    });

  test('the edge scalars times the generator, the identity and every mixed-order point', () => {
    const P = noble.multiply(noble.generator, 0x1234567n);
    for (const k of edgesOf(q)) {
      same((b, of) => [noble.generator, noble.identity, P].map((Q) => b.multiply(of(Q), k)));
      const points = [noble.generator, ...TORSION, ...TORSION.map((T) => P.add(T))];
      same((b, of) => points.map((Q) => b.sumOfProductsVartime([[of(Q), k]])));
    }
  });

  if (name === 'openssl') {
    test('products of the points with the smallest x, 0 included', () => {
      const points = EDGE_ENCODINGS.flatMap((data) => noble.decode(data) ?? []).slice(0, 3);
      expect(points).toHaveLength(3);
      for (const k of [1n, 2n, q / 3n, q - 1n]) {
        same((b, of) => points.map((P) => b.multiply(of(P), k)));
      }
    });
  }

  test('products, and products of products', () => {
    fc.assert(
      fc.property(member, scalar, scalar, (P, j, k) =>
        same((b, of) => [b.multiply(b.multiply(of(P), j), k)]),
      ),
      { numRuns: runs(50) },
    );
  });

  test('sums of products over the whole curve', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(anyPoint, scalar), { maxLength: 3 }), (terms) =>
        same((b, of) => [b.sumOfProductsVartime(terms.map(([P, k]) => [of(P), k]))]),
      ),
      { numRuns: runs(100) },
    );
  });

  test('the group law, the predicates and the coordinates', () => {
    fc.assert(
      fc.property(anyPoint, anyPoint, (A, B) =>
        same((b, of) => {
          const [P, Q] = [of(A), of(B)];
          const affine = A.is0() ? undefined : b.toAffine?.(P);
          return [
            ...[b.add(P, Q), b.add(P, P), b.add(P, b.negate(P)), b.negate(P)],
            ...[b.equals(P, Q), b.equals(b.add(P, Q), b.add(Q, P)), `${affine?.x} ${affine?.y}`],
            ...['clearCofactor', 'isSmallOrder', 'isInGroup'].map((call) => b.torsion?.[call](P)),
          ];
        }),
      ),
      { examples: TORSION.map((T) => [T, T]), numRuns: runs(100) },
    );
  });

  test('decoding, of any bytes and of every coordinate near 0 and p', () => {
    for (const data of EDGE_ENCODINGS) same((b) => [b.decode(data)]);
    // A valid encoding with other bytes in its middle keeps the flags and the range right.
    const likely = fc.tuple(member, exactly(8)).map(([P, middle]) => {
      const data = noble.encode(P);
      data.set(middle, 10);
      return data;
    });
    fc.assert(
      fc.property(fc.oneof(exactly(elementSize), likely), (data) => same((b) => [b.decode(data)])),
      { numRuns: runs(500) },
    );
  });

  test('the map to the group, exceptional inputs included', () => {
    const { m = 1, L = hashing.map.derivationSize } = hashing.map;
    // Z u^2 = -1, where the simplified SWU would divide by zero.
    const root = field.sqrt(-field.invert(Z[id] ?? 0n)) ?? 0n;
    const edges = [0n, 1n, 2n, root].flatMap((u) => [u, p - u]);
    const examples = [...edges, 2n ** BigInt(8 * L) - 1n].flatMap((u) => {
      const part = integerToBytes(u, L, 'big-endian');
      const zero = new Uint8Array(L);
      return m === 1 ? [[part]] : [[concatBytes(part, zero)], [concatBytes(zero, part)]];
    });
    fc.assert(
      fc.property(exactly(m * L), (uniform) => same((b) => [b.mapToGroup(uniform)])),
      { examples, numRuns: examples.length + runs(300) },
    );
  });
});
