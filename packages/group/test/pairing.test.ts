import { bls12_381 } from '@noble/curves/bls12-381.js';
import { loadGroup, loadPairing } from '@ptk/group';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hex, ptkError, utf8 } from '#support/vectors';
import { below, edgesOf } from './all.js';

const invalid = (message) => ptkError('INVALID_INPUT', message);

describe.each(['mcl', 'noble'])('on %s', async (backend) => {
  const pairing = await loadPairing('BLS12-381', { backend });
  const { g1, g2, gt, pair, productOfPairings } = pairing;
  const [P, Q] = [g1, g2].map((group) => group.hashToGroup(utf8('m'), 'pairing'));
  const e = pair(P, Q);

  test('names its back end', () => expect(pairing.backend).toBe(backend));

  test('is bilinear, and not degenerate', () => {
    const integer = fc.oneof(fc.constantFrom(...edgesOf(gt.order)), below(gt.order));
    fc.assert(
      fc.property(integer, integer, (m, n) => {
        const [a, b] = [g1.scalarFromInteger(m), g2.scalarFromInteger(n)];
        expect(pair(P.multiply(a), Q.multiply(b)).toHex()).toBe(e.pow(a).pow(b).toHex());
      }),
      { numRuns: 8, examples: [[0n, 1n]] },
    );
    expect([gt.generator.isIdentity(), e.equals(gt.generator)]).toEqual([false, false]);
  });

  test('the law of GT', () => {
    const f = gt.randomElement();
    expect(e.square().equals(pair(P.double(), Q))).toBe(true);
    expect(e.invert().equals(pair(P, Q.negate()))).toBe(true);
    expect(e.multiply(f).divide(e).equals(f)).toBe(true);
    expect(f.equals(gt.randomElement())).toBe(false);
  });

  test('a product of pairings, with identities among them', () => {
    const pairs = [...Array(19).fill([P, Q]), [g1.identity, Q], [P, g2.identity]];
    expect(productOfPairings(pairs).equals(e.pow(g1.scalarFromInteger(19)))).toBe(true);
    for (const one of [[], pairs.slice(-2), [P, P.negate()].map((A) => [A, Q])]) {
      expect(productOfPairings(one).isIdentity()).toBe(true);
    }
  });

  test('decodes only members of GT, and the identity only on request', () => {
    const { Fp, Fp12 } = bls12_381.fields;
    expect(gt.elementFromHex(e.toHex()).multiply(e).equals(e.square())).toBe(true);
    expect(() => gt.decodeElement(gt.identity.encode())).toThrow(invalid(/allowIdentity/));
    expect(gt.decodeElement(gt.identity.encode(), { allowIdentity: true }).isIdentity()).toBe(true);

    expect(() => gt.decodeElement(e.encode(), { compressed: true })).toThrow(invalid(/unknown/));

    const changed = e.encode().with(100, e.encode()[100] ^ 1);
    const f = Fp12.fromBytes(changed);
    const unitary = Fp12.div(Fp12.conjugate(f), f);
    const cyclotomic = Fp12.mul(Fp12.frobeniusMap(unitary, 2), unitary);
    const unreduced = gt.identity.toHex().replace(/^0+1/, (Fp.ORDER + 1n).toString(16));
    const bad = [Fp12.ZERO, Fp12.neg(Fp12.ONE), f, unitary, cyclotomic].map((v) => Fp12.toBytes(v));
    for (const text of [...bad.map(hex), unreduced]) {
      expect(() => gt.elementFromHex(text, { allowIdentity: true })).toThrow(invalid(/canonical/));
    }
    expect(() => gt.decodeElement(changed.subarray(1))).toThrow(invalid(/576 bytes/));
  });

  test('takes the elements of loadGroup, in the right order and from its own back end', async () => {
    const mine = await loadGroup('bls12-381-g1', { backend });
    expect(pair(mine.generator, g2.generator).equals(gt.generator)).toBe(true);
    const other = await loadPairing('bls12-381', { backend: backend === 'mcl' ? 'noble' : 'mcl' });
    const foreign = (await loadGroup('p256')).randomScalar();
    const uses = [
      () => pair(Q, P),
      () => pair(g1.identity, P),
      () => pair(other.g1.generator, Q),
      () => productOfPairings([P, Q]),
      () => e.multiply(other.gt.identity),
      () => e.pow(foreign),
    ];
    for (const use of uses) expect(use).toThrow(invalid(/expected/));
  });
});

test('refuses another curve, and a back end that is none', async () => {
  await expect(loadPairing('bn254')).rejects.toEqual(ptkError('UNSUPPORTED', /bls12-381/));
  await expect(loadPairing('bls12-381', { backend: {} })).rejects.toEqual(invalid(/backend/));
});
