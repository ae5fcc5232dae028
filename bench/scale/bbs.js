import { loadBbs } from '@ptk/bbs';
import {
  parseJson,
  presentCredential,
  signCredential,
  verifyCredential,
  verifyPresentation,
} from '@ptk/bbs/credential';

const nonce = Uint8Array.of(1);
const numbered = (length) => Array.from({ length }, (_, i) => Uint8Array.of(i >> 8, i));
const lengthened = (bytes) => Buffer.concat([bytes, Buffer.alloc(32 * 100_000, 1)]);

async function issuer(suite) {
  const bbs = await loadBbs(suite);
  const key = await bbs.generateKey();
  return { bbs, key, publicKey: key.publicKey };
}

const proofOf = (suite, size) => async () => {
  const { bbs, key, publicKey } = await issuer(suite);
  async function make(count) {
    const messages = numbered(count);
    const signature = await bbs.sign({ key, messages });
    return bbs.deriveProof({ publicKey, signature, messages, nonce, reveal: [] });
  }
  const read = (proof) => bbs.verifyProof({ publicKey, proof, nonce, revealed: [] });
  return { size, make, read, over: async () => lengthened(await make(1)) };
};

const json =
  (size, make, tooMany = 2 ** 26 + 2) =>
  async () => ({
    size,
    make,
    read: parseJson,
    over: () => make(tooMany),
  });

export const cases = {
  'BBS proof, 100 hidden messages': proofOf('bls12-381-sha-256', 100),
  'BBS+ proof, 10 hidden messages': proofOf('bbs-plus', 10),
  'BBS commitment, 100 messages': async () => {
    const { bbs, key } = await issuer();
    const make = async (count) =>
      (await bbs.blind.commit({ committedMessages: numbered(count) })).commitment;
    const read = (commitment) => bbs.blind.sign({ key, commitment, messages: [] });
    return { size: 100, make, read, over: async () => lengthened(await make(1)) };
  },
  'BBS presentation, 100 revealed fields': async () => {
    const { bbs, key, publicKey } = await issuer();
    const fieldsOf = (length) => Object.fromEntries(Array.from({ length }, (_, i) => [`f${i}`, i]));
    async function make(count) {
      const fields = fieldsOf(count);
      const signed = await signCredential(bbs, { key, fields });
      return JSON.stringify(await presentCredential(signed, { reveal: Object.keys(fields) }));
    }
    const read = (text) => verifyPresentation(text, { publicKey });
    const over = async () =>
      JSON.stringify({ ...JSON.parse(await make(1)), fields: fieldsOf(1e5) });
    return { size: 100, make, read, over };
  },
  'BBS credential, one message of 500 kB': async () => {
    const { bbs, key, publicKey } = await issuer();
    return {
      size: 5e5,
      make: async (size) =>
        JSON.stringify(await signCredential(bbs, { key, messages: [new Uint8Array(size)] })),
      read: (text) => verifyCredential(text, { publicKey }),
    };
  },
  'BBS JSON of white space, 1 MB': json(1e6, (size) => `${'\n'.repeat(size)}0`),
  'BBS JSON of digits, 1 MB': json(1e6, (size) => `1.${'0'.repeat(size)}`),
  'BBS JSON of escapes, 1 MB': json(1e6, (size) => `"${'\\"'.repeat(size / 2)}"`),
  'BBS JSON, 800 numbers': async () => ({
    size: 800,
    make: (size) => `[${'1.5,'.repeat(size)}0]`,
    // Once would take too little time to measure.
    read: (text) => Array.from({ length: 10 }, () => parseJson(text)),
    over: () => `[${'1.5,'.repeat(1e7)}0]`,
  }),
};
