import { loadPairing, type PairingOptions } from '@ptk/group';
import { defineKind, withFlippedBit, zip } from '../kind.js';
import { operand, randomElement, randomScalar } from './group.js';

export const pairing = defineKind({
  id: 'pairing',
  suites: [{ id: 'bls12-381', aliases: [], backends: ['mcl', 'noble'] }],
  load: (suite, backend) => loadPairing(suite, { backend } as PairingOptions),
  members: { g1: 'bytes[]', g2: 'bytes[]', gt: 'bytes', scalar: 'bytes', power: 'bytes' },
  operations: {
    pair: {
      inputs: ['g1', 'g2'],
      outputs: ['gt'],
      refuses: true,
      run(E, { g1, g2 }) {
        const ps = g1.map((bytes) => operand(E.g1, bytes));
        const qs = g2.map((bytes) => operand(E.g2, bytes));
        return { gt: E.productOfPairings(zip(ps, qs)).encode() };
      },
    },
    decodeGt: {
      inputs: ['gt'],
      outputs: ['gt'],
      refuses: true,
      run: (E, { gt }) => ({ gt: E.gt.decodeElement(gt, { allowIdentity: true }).encode() }),
    },
    pow: {
      inputs: ['gt', 'scalar'],
      outputs: ['power'],
      run(E, { gt, scalar }) {
        const base = E.gt.decodeElement(gt, { allowIdentity: true });
        return { power: base.pow(E.g1.decodeScalar(scalar)).encode() };
      },
    },
  },
  samples({ g1, g2, gt }, random, round) {
    const pairs = { length: 1 + (round % 3) };
    return [
      {
        g1: Array.from(pairs, () => randomElement(g1, random)),
        g2: Array.from(pairs, () => randomElement(g2, random)),
        scalar: randomScalar(g1, random),
      },
      { gt: withFlippedBit(gt.generator.encode(), random), reject: 'gt' },
    ];
  },
});
