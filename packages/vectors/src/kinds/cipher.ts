import { aeads, type CipherOptions, keyWraps, loadAead, loadKeyWrap } from '@ptk/cipher';
import { defineKind, randomMessage, withFlippedBit } from '../kind.js';

export const aead = defineKind({
  id: 'aead',
  suites: aeads,
  load: (suite, backend) => loadAead(suite, { backend } as CipherOptions),
  members: {
    key: 'bytes',
    nonce: 'bytes',
    associatedData: 'bytes',
    plaintext: 'bytes',
    ciphertext: 'bytes',
    tag: 'bytes',
  },
  operations: {
    seal: {
      inputs: ['key', 'nonce', 'associatedData', 'plaintext'],
      outputs: ['ciphertext', 'tag'],
      async run(cipher, args) {
        const { ciphertext, tag } = await cipher.encrypt(args);
        return { ciphertext, tag };
      },
    },
    open: {
      inputs: ['key', 'nonce', 'associatedData', 'ciphertext', 'tag'],
      outputs: ['plaintext'],
      refuses: true,
      run: async (cipher, args) => ({ plaintext: await cipher.decrypt(args) }),
    },
  },
  async samples(cipher, random, round) {
    const keyed = {
      key: random(cipher.keyLength),
      nonce: random(cipher.nonceLength),
      associatedData: randomMessage(random, round),
    };
    const plaintext = randomMessage(random, round);
    const { ciphertext, tag } = await cipher.encrypt({ ...keyed, plaintext });
    return [
      { ...keyed, plaintext },
      { ...keyed, ciphertext, tag: withFlippedBit(tag, random), reject: 'tag' },
    ];
  },
});

export const keyWrap = defineKind({
  id: 'key-wrap',
  suites: keyWraps,
  load: (suite, backend) => loadKeyWrap(suite, { backend } as CipherOptions),
  members: { kek: 'bytes', key: 'bytes', wrapped: 'bytes' },
  operations: {
    wrap: {
      inputs: ['kek', 'key'],
      outputs: ['wrapped'],
      run: async (cipher, args) => ({ wrapped: await cipher.wrap(args) }),
    },
    unwrap: {
      inputs: ['kek', 'wrapped'],
      outputs: ['key'],
      refuses: true,
      run: async (cipher, args) => ({ key: await cipher.unwrap(args) }),
    },
  },
  async samples(cipher, random, round) {
    const [kek, key] = [random(cipher.keyLength), random(16 + 8 * (round % 7))];
    const wrapped = withFlippedBit(await cipher.wrap({ kek, key }), random);
    return [
      { kek, key },
      { kek, wrapped, reject: 'wrapped' },
    ];
  },
});
