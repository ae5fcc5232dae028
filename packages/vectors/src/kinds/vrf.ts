import { findById } from '@ptk/core/internal';
import { groups } from '@ptk/group';
import * as vrf from '@ptk/vrf';
import { defineKind, randomMessage, withFlippedBit } from '../kind.js';

const suites = vrf.suites.map(({ id, name, curve }) => ({
  id,
  aliases: [name],
  backends: findById('group', groups, curve).backends,
}));

const load = (suite: string, backend: string) => vrf.loadVrf(suite, { backend } as vrf.VrfOptions);

const MEMBERS = {
  secretKey: 'bytes',
  publicKey: 'bytes',
  input: 'bytes',
  proof: 'bytes',
  output: 'bytes',
} as const;

export const ecvrf = defineKind({
  id: 'ecvrf',
  suites,
  load,
  members: MEMBERS,
  operations: {
    prove: {
      inputs: ['secretKey', 'input'],
      outputs: ['publicKey', 'proof', 'output'],
      run(V, { secretKey, input }) {
        const key = V.importKey(secretKey);
        return { publicKey: key.publicKey, ...V.prove(key, input) };
      },
    },
    verify: {
      inputs: ['publicKey', 'input', 'proof'],
      outputs: ['output'],
      refuses: true,
      run: (V, { publicKey, input, proof }) => ({ output: V.verify(publicKey, input, proof) }),
    },
  },
  samples(V, random, round) {
    // With its top bit clear and its lowest set, it is a scalar of every curve.
    const secretKey = random(32).map((byte, i) => (i === 0 ? (byte & 0x7f) | 1 : byte));
    const input = randomMessage(random, round);
    const key = V.importKey(secretKey);
    const proof = withFlippedBit(V.prove(key, input).proof, random);
    return [
      { secretKey, input },
      { publicKey: key.publicKey, input, proof, reject: 'proof' },
    ];
  },
});

export const draw = defineKind({
  id: 'draw',
  suites,
  load,
  members: {
    ...MEMBERS,
    entries: 'text[]',
    count: 'integer',
    provenInput: 'bytes',
    winners: 'text[]',
  },
  operations: {
    drawInput: {
      inputs: ['input', 'entries', 'count'],
      outputs: ['provenInput'],
      run: (_, terms) => ({ provenInput: vrf.drawInput(terms) }),
    },
    draw: {
      inputs: ['secretKey', 'input', 'entries', 'count'],
      outputs: ['publicKey', 'proof', 'output', 'winners'],
      run(V, { secretKey, ...terms }) {
        const key = V.importKey(secretKey);
        return { publicKey: key.publicKey, ...vrf.draw(V, key, terms) };
      },
    },
    verifyDraw: {
      inputs: ['publicKey', 'input', 'entries', 'count', 'proof'],
      outputs: ['output', 'winners'],
      refuses: true,
      run: (V, { publicKey, proof, ...terms }) => vrf.verifyDraw(V, publicKey, terms, proof),
    },
  },
});
