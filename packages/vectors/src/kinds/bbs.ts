import { type Bbs, type BbsOptions, loadBbs, suites } from '@ptk/bbs';
import { createGenerators, mockedScalars, withMockedScalars } from '@ptk/bbs/testing';
import { utf8ToBytes } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import { defineKind, type Random, randomMessage, withFlippedBit, zip } from '../kind.js';

const load = (suite: string, backend: string) => loadBbs(suite, { backend } as BbsOptions);

const MEMBERS = {
  secretKey: 'bytes',
  publicKey: 'bytes',
  header: 'bytes',
  messages: 'bytes[]',
  signature: 'bytes',
  nonce: 'bytes',
  reveal: 'integer[]',
  revealed: 'bytes[]',
  proof: 'bytes',
  mockSeed: 'bytes',
  mockDst: 'bytes',
  valid: 'boolean',
} as const;

const MOCK = ['mockSeed', 'mockDst'] as const;

const mocked = (bbs: Bbs, { mockSeed, mockDst }: { mockSeed: Uint8Array; mockDst: Uint8Array }) =>
  withMockedScalars(bbs, { seed: mockSeed, dst: mockDst });

/** Pairs, and not a Map, so that a repeated index reaches the library. */
const pairs = (indexes: readonly number[] = [], messages: Uint8Array[] = []) =>
  zip(indexes, messages);

/** Verification returns only if it holds. */
const valid = () => ({ valid: true });

export const bbs = defineKind({
  id: 'bbs',
  suites: suites,
  load,
  members: {
    ...MEMBERS,
    seed: 'bytes',
    info: 'bytes',
    dst: 'bytes',
    apiId: 'text',
    count: 'integer',
    P1: 'bytes',
    generators: 'bytes[]',
    scalars: 'bytes[]',
  },
  operations: {
    deriveKey: {
      inputs: ['seed'],
      optional: ['info', 'dst'],
      outputs: ['secretKey', 'publicKey'],
      refuses: true,
      async run(B, options) {
        const key = await B.deriveKey(options);
        return { secretKey: key.exportSecret(), publicKey: key.publicKey };
      },
    },
    importKey: {
      inputs: ['secretKey'],
      outputs: ['publicKey'],
      refuses: true,
      run: async (B, { secretKey }) => ({ publicKey: (await B.importKey(secretKey)).publicKey }),
    },
    sign: {
      inputs: ['secretKey', 'messages'],
      optional: ['header'],
      outputs: ['signature'],
      run: async (B, { secretKey, ...options }) => ({
        signature: await B.sign({ key: await B.importKey(secretKey), ...options }),
      }),
    },
    verify: {
      inputs: ['publicKey', 'messages', 'signature'],
      optional: ['header'],
      outputs: ['valid'],
      refuses: true,
      run: (B, options) => B.verify(options).then(valid),
    },
    deriveProof: {
      inputs: ['publicKey', 'messages', 'signature', 'reveal', ...MOCK],
      optional: ['header', 'nonce'],
      outputs: ['proof'],
      run: async (B, { mockSeed, mockDst, ...options }) => ({
        proof: await mocked(B, { mockSeed, mockDst }).deriveProof(options),
      }),
    },
    verifyProof: {
      inputs: ['publicKey', 'reveal', 'revealed', 'proof'],
      optional: ['header', 'nonce'],
      outputs: ['valid'],
      refuses: true,
      run: (B, { reveal, revealed, ...options }) =>
        B.verifyProof({ ...options, revealed: pairs(reveal, revealed) }).then(valid),
    },
    createGenerators: {
      inputs: ['apiId', 'count'],
      outputs: ['P1', 'generators'],
      run: (B, { apiId, count }) => createGenerators(B, count, apiId),
    },
    mockedScalars: {
      inputs: [...MOCK, 'count'],
      outputs: ['scalars'],
      run: (B, { mockSeed, mockDst, count }) => ({
        scalars: mockedScalars(B, { seed: mockSeed, dst: mockDst }, count),
      }),
    },
  },
  async samples(B, random, round) {
    if (B.suite === 'bbs-plus') {
      throw unsupported('the signatures and proofs of bbs-plus are random, so no seed gives them');
    }
    const { key, shown, ...signed } = await randomSigned(B, random, round);
    const { header, messages } = signed;
    const signature = await B.sign({ key, header, messages });
    const { publicKey } = key;
    const { nonce, reveal } = shown;
    const proof = await mocked(B, signed).deriveProof({
      publicKey,
      signature,
      header,
      messages,
      nonce,
      reveal,
    });
    return [
      { secretKey: key.exportSecret(), ...signed, ...shown },
      {
        publicKey,
        header,
        messages,
        signature: withFlippedBit(signature, random),
        reject: 'signature',
      },
      { publicKey, header, ...shown, proof: withFlippedBit(proof, random), reject: 'proof' },
    ];
  },
});

const HOLDER = ['committedMessages', 'proverBlind'] as const;

export const blindBbs = defineKind({
  id: 'blind-bbs',
  suites: suites
    .filter(({ id }) => id !== 'bbs-plus')
    .map(({ id, backends }) => ({ id: `blind-${id}`, aliases: [], backends })),
  load: (suite, backend) => load(suite.replace('blind-', ''), backend),
  members: {
    ...MEMBERS,
    committedMessages: 'bytes[]',
    commitment: 'bytes',
    proverBlind: 'bytes',
    commitDst: 'bytes',
    issuerCount: 'integer',
    revealCommitted: 'integer[]',
    revealedCommitted: 'bytes[]',
  },
  operations: {
    commit: {
      inputs: ['committedMessages', 'mockSeed', 'commitDst'],
      outputs: ['commitment', 'proverBlind'],
      async run(B, { committedMessages, mockSeed, commitDst }) {
        const made = await mocked(B, { mockSeed, mockDst: commitDst }).blind.commit({
          committedMessages,
        });
        return { commitment: made.commitment, proverBlind: made.exportProverBlind() };
      },
    },
    sign: {
      inputs: ['secretKey', 'messages'],
      optional: ['header', 'commitment'],
      outputs: ['publicKey', 'signature'],
      refuses: true,
      async run(B, { secretKey, ...options }) {
        const key = await B.importKey(secretKey);
        return { publicKey: key.publicKey, signature: await B.blind.sign({ key, ...options }) };
      },
    },
    verify: {
      inputs: ['publicKey', 'messages', 'signature'],
      optional: ['header', ...HOLDER],
      outputs: ['valid'],
      refuses: true,
      run: (B, options) => B.blind.verify(options).then(valid),
    },
    deriveProof: {
      inputs: ['publicKey', 'messages', 'signature', 'reveal', ...MOCK],
      optional: ['header', 'nonce', ...HOLDER, 'revealCommitted'],
      outputs: ['proof'],
      run: async (B, { mockSeed, mockDst, ...options }) => ({
        proof: await mocked(B, { mockSeed, mockDst }).blind.deriveProof(options),
      }),
    },
    verifyProof: {
      inputs: ['publicKey', 'issuerCount', 'reveal', 'revealed', 'proof'],
      optional: ['header', 'nonce', 'revealCommitted', 'revealedCommitted'],
      outputs: ['valid'],
      refuses: true,
      run: (B, { reveal, revealed, revealCommitted, revealedCommitted, ...options }) =>
        B.blind
          .verifyProof({
            ...options,
            revealed: pairs(reveal, revealed),
            revealedCommitted: pairs(revealCommitted, revealedCommitted),
          })
          .then(valid),
    },
  },
  async samples(B, random, round) {
    const { key, shown, ...signed } = await randomSigned(B, random, round);
    const {
      messages: committedMessages,
      reveal: revealCommitted,
      revealed: revealedCommitted,
    } = randomList(random, round);
    const commitDst = utf8ToBytes('ptk vectors commit');
    const { commitment } = await mocked(B, { ...signed, mockDst: commitDst }).blind.commit({
      committedMessages,
    });
    const secretKey = key.exportSecret();
    const holder = { committedMessages, commitDst, revealCommitted, revealedCommitted };
    return [
      { secretKey, ...signed, ...shown, ...holder, issuerCount: signed.messages.length },
      {
        secretKey,
        messages: signed.messages,
        commitment: withFlippedBit(commitment, random),
        reject: 'commitment',
      },
    ];
  },
});

/** No messages in the first round, and up to 7 in the others. About half are revealed. */
function randomList(random: Random, round: number) {
  const marks = [...random(round === 0 ? 0 : (random(1)[0] as number) % 8)];
  const messages = marks.map((_, i) => randomMessage(random, i));
  const reveal = marks.flatMap((mark, i) => (mark & 1 ? [i] : []));
  return { messages, reveal, revealed: messages.filter((_, i) => reveal.includes(i)) };
}

async function randomSigned(B: Bbs, random: Random, round: number) {
  const { messages, ...chosen } = randomList(random, round);
  return {
    key: await B.deriveKey({ seed: random(32) }),
    header: randomMessage(random, round),
    messages,
    mockSeed: random(32),
    mockDst: utf8ToBytes('ptk vectors proof'),
    shown: { nonce: randomMessage(random, round), ...chosen },
  };
}
