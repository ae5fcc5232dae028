// What every group promises, on every back end.
import { inspect } from 'node:util';
import { loadGroup } from '@ptk/group';
import { getHashOrXof } from '@ptk/hash';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { ALL, below, edgesOf } from './all.js';

const invalid = (message) => ptkError('INVALID_INPUT', message);

describe.each(ALL)('%s on %s', async (id, backend) => {
  const group = await loadGroup(id, { backend });
  const { generator: G, identity: O, order: q, scalarFromInteger: S } = group;
  const integer = fc.oneof(fc.constantFrom(...edgesOf(q)), below(q));
  const [P, Q] = ['P', 'Q'].map((name) => group.hashToGroup(utf8(name), 'conformance'));
  const isLittleEndian = S(1).encode()[0] === 1;
  const toBytes = (n, size) => {
    const bigEndian = Buffer.from(n.toString(16).padStart(2 * size, '0'), 'hex');
    return new Uint8Array(isLittleEndian ? bigEndian.reverse() : bigEndian);
  };
  const same = (a, b) => {
    expect(a.equals(b)).toBe(true);
    expect(a.toHex()).toBe(b.toHex());
  };
  const hasCoordinates = !['ristretto255', 'decaf448'].includes(id);

  test('names itself', () => expect([group.id, group.backend]).toEqual([id, backend]));

  test('scalars are the integers modulo the order', () => {
    fc.assert(
      fc.property(integer, integer, (a, b) => {
        const [x, y] = [S(a), S(b)];
        const results = [
          x.add(y),
          x.subtract(y),
          x.negate(),
          x.multiply(y),
          x.pow(3n),
          x.pow(S(0)),
        ];
        expect(results.map((s) => s.toInteger())).toEqual(
          [a + b, a - b + q, q - a, a * b, a ** 3n, 1n].map((n) => n % q),
        );
        expect(x.compare(y)).toBe(a < b ? -1 : a > b ? 1 : 0);
        expect([x.equals(y), x.equals(S(a - q)), x.isZero()]).toEqual([a === b, true, a === 0n]);
        if (a === 0n) return;
        expect(x.multiply(x.invert()).toInteger()).toBe(1n);
        same(x.pow(S(-2)), x.invert());
      }),
      { numRuns: 30, examples: [[0n, 0n]] },
    );
    expect(() => S(0).invert()).toThrow(invalid(/no inverse/));
    expect(() => S(2).pow(-1n)).toThrow(invalid(/exponent/));
    for (const value of [1.5, 2 ** 53, '1', null]) expect(() => S(value)).toThrow(invalid());
  });

  test('a scalar has one encoding', () => {
    const { scalarSize: size } = group;
    expect(group.decodeScalar(toBytes(q - 1n, size)).encode()).toStrictEqual(toBytes(q - 1n, size));
    expect(() => group.decodeScalar(toBytes(q, size))).toThrow(invalid(/below the order/));
    for (const length of [0, size - 1, size + 1]) {
      expect(() => group.decodeScalar(new Uint8Array(length))).toThrow(invalid(/bytes, not/));
    }
    const text = S(0xabc).toHex();
    expect(group.scalarFromHex(text.toUpperCase()).toInteger()).toBe(0xabcn);
    for (const bad of [`0x${text}`, `${text}\n`, text.slice(1), `${text.slice(1)}g`, 7]) {
      expect(() => group.scalarFromHex(bad)).toThrow(invalid(/hex/));
    }
  });

  test('wide bytes are reduced, and narrow ones refused', () => {
    const wide = toBytes(q * q - 5n, 2 * group.scalarSize);
    expect(group.scalarFromWideBytes(wide).toInteger()).toBe(q - 5n);
    expect(() => group.scalarFromWideBytes(new Uint8Array(group.scalarSize))).toThrow(
      invalid(/biased/),
    );
  });

  test('random scalars fill the range, and random elements differ', () => {
    const values = Array.from({ length: 64 }, () => group.randomScalar().toInteger());
    expect(new Set(values).size).toBe(64);
    expect(new Set(values.map((n) => (2n * n) / q))).toEqual(new Set([0n, 1n]));
    expect(group.randomElement().equals(group.randomElement())).toBe(false);
  });

  test('the group law', () => {
    same(P.add(Q), Q.add(P));
    same(P.add(Q).add(G), P.add(Q.add(G)));
    same(P.add(Q).subtract(Q), P);
    same(P.double(), P.add(group.decodeElement(P.encode())));
    same(P.double(), P.multiply(S(2)));
    same(P.add(O), P);
    for (const zero of [P.subtract(P), P.add(P.negate()), O.negate(), O.double()]) same(zero, O);
    expect([P.equals(Q), P.equals(P.negate()), P.isIdentity()]).toEqual([false, false, false]);
  });

  test('products follow the scalars', () => {
    const copyOfG = group.decodeElement(G.encode());
    fc.assert(
      fc.property(integer, integer, (a, b) => {
        const [x, y] = [S(a), S(b)];
        same(P.multiply(x.add(y)), P.multiply(x).add(P.multiply(y)));
        same(G.multiply(x.multiply(y)), copyOfG.multiply(x).multiply(y));
      }),
      { numRuns: 6 },
    );
    same(P.multiply(S(-1)), P.negate());
    same(P.multiply(S(0)), O);
    same(O.multiply(S(5)), O);
  });

  test.each(['sumOfProducts', 'sumOfProductsVartime'])('%s', (name) => {
    const term = fc.tuple(fc.constantFrom(G, O, P, P.negate(), Q), integer.map(S));
    fc.assert(
      fc.property(fc.array(term, { maxLength: 5 }), (terms) => {
        const expected = terms.reduce((sum, [A, k]) => sum.add(A.multiply(k)), O);
        same(group[name](terms), expected);
      }),
      { numRuns: 8, examples: [[[]], [[[P, S(0)]]], [[P, P.negate(), O].map((A) => [A, S(3)])]] },
    );
    for (const bad of [undefined, [P, S(1)], [[S(1), P]], [[P]], new Array(2)]) {
      expect(() => group[name](bad)).toThrow(invalid(/expected/));
    }
  });

  test('a long sum of products', () => {
    // Past the lengths at which each back end changes its method.
    const count = backend === 'mcl' ? 4200 : id === 'ristretto255' ? 2100 : 150;
    let [A, total] = [O, S(0)];
    const terms = Array.from({ length: count }, (_, i) => {
      const k = group.hashToScalar(utf8(`${i}`), 'conformance');
      [A, total] = [A.add(P), total.add(k.multiply(S(i + 1)))];
      return [A, k];
    });
    same(group.sumOfProducts(terms), P.multiply(total));
  });

  test('decodeElement takes the identity only on request', () => {
    const encoding = O.encode();
    expect(() => group.decodeElement(encoding)).toThrow(invalid(/allowIdentity/));
    expect(() => group.elementFromHex(O.toHex())).toThrow(invalid(/allowIdentity/));
    same(group.decodeElement(encoding, { allowIdentity: true }), O);
  });

  test('an element shares no bytes with its caller', () => {
    const encoding = Buffer.from(P.encode());
    const element = group.decodeElement(encoding);
    for (const shared of [encoding, element.encode(), element.xCoordinate()]) shared.fill(0);
    same(element.add(G), P.add(G));
    expect(element.encode()).toStrictEqual(P.encode());
  });

  test('coordinates', () => {
    expect(() => O.xCoordinate()).toThrow(invalid(/identity/));
    if (!hasCoordinates) {
      expect(P.xCoordinate()).toEqual(P.encode());
      expect(() => P.toAffine()).toThrow(ptkError('UNSUPPORTED'));
      expect(() => group.elementFromAffine({ x: 0n, y: 1n })).toThrow(ptkError('UNSUPPORTED'));
      return;
    }
    expect(P.xCoordinate()).toEqual(P.negate().xCoordinate());
    expect(P.xCoordinate()).not.toEqual(Q.xCoordinate());
    expect(() => O.toAffine()).toThrow(invalid(/identity/));
    const { x, y } = P.toAffine();
    for (const A of [P, P.negate()]) same(group.elementFromAffine(A.toAffine()), A);
    const plus = (c, n) => (Array.isArray(c) ? [c[0] + n, c[1]] : c + n);
    const p = group.curve.field.order;
    const wrong = [2n, p, -p].flatMap((n) => [
      { x: plus(x, n), y },
      { x, y: plus(y, n) },
    ]);
    for (const point of [...wrong, { x: 0n, y: 0n }, { x: 0n, y: 1n }, { x }, undefined]) {
      expect(() => group.elementFromAffine(point)).toThrow(invalid(/x and y/));
    }
  });

  test('the uncompressed encoding', () => {
    const options = { compressed: false };
    if (!/^(p\d|secp|bls)/.test(id)) {
      return expect(() => P.encode(options)).toThrow(ptkError('UNSUPPORTED', /uncompressed/));
    }
    const long = P.encode(options);
    same(group.decodeElement(long, options), P);
    same(group.decodeElement(O.encode(options), { ...options, allowIdentity: true }), O);
    const flipped = [0x02, 0x20, 0x40, 0x80].map((bit) => long.with(0, long[0] ^ bit));
    for (const bad of [...flipped, long.with(-1, long.at(-1) ^ 2), P.encode(), O.encode(options)]) {
      expect(() => group.decodeElement(bad, options)).toThrow(invalid());
    }
    expect(() => group.decodeElement(long)).toThrow(invalid(/bytes, not/));
  });

  test.each(['hashToGroup', 'encodeToGroup', 'hashToScalar'])('%s', (name) => {
    const run = (...args) => group[name](...args).toHex();
    const [m, hash] = [utf8('m'), 'sha3-512'];
    const results = [run(m, 'a'), run(m, 'b'), run(utf8('n'), 'a'), run(m, 'a', { hash })];
    expect(new Set(results).size).toBe(4);
    expect(run(m, utf8('a'), { hash: group.hash.id })).toBe(results[0]);
    expect(run(m, 'a', { hash: getHashOrXof(hash) })).toBe(results[3]);
    expect(() => run(m, '')).toThrow(invalid(/empty/));
    expect(() => run('m', 'a')).toThrow(invalid(/TextEncoder/));
    expect(() => run(m, 'a', hash)).toThrow(invalid(/\{ hash \}/));
    expect(() => run(m, 'a', getHashOrXof(hash))).toThrow(invalid(/\{ hash \}/));
    if (['p384', 'p521', 'decaf448'].includes(id)) {
      expect(() => run(m, 'a', { hash: 'sha256' })).toThrow(invalid(/128 bits of security/));
    }
  });

  test('makeDst', () => {
    expect(() => group.makeDst('app\ud800', 1)).toThrow(invalid(/Unicode/));
    expect(`${Buffer.from(group.makeDst('app', 7))}`).toMatch(/^app-V07-CS\d\d-\S+_RO_$/);
    for (const args of [['', 1], ['app', 256], ['app', -1], ['app']]) {
      expect(() => group.makeDst(...args)).toThrow(invalid());
    }
  });

  test('no value of another group is taken', async () => {
    const other = await loadGroup(id === 'bls12-381-g1' ? 'bls12-381-g2' : 'bls12-381-g1');
    const [A, k] = [other.generator, other.randomScalar()];
    const uses = [
      ...['add', 'subtract', 'equals'].map((name) => () => P[name](A)),
      ...['add', 'subtract', 'multiply', 'pow', 'equals', 'compare'].map((n) => () => S(1)[n](k)),
      () => P.multiply(k),
      () => group.sumOfProducts([[P, k]]),
      () => group.sumOfProductsVartime([[A, S(1)]]),
    ];
    for (const use of uses) expect(use).toThrow(invalid(new RegExp(`${id}.*${other.id}`)));
  });

  test('a scalar does not print its value', () => {
    const scalar = S(123456789n);
    const shown = inspect(scalar, { showHidden: true, depth: 9 }) + JSON.stringify(scalar) + scalar;
    expect(shown).not.toMatch(/123456789|75bcd15|15cd5b07/);
  });
});
