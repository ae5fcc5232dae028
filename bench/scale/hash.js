import { getHash, getXof } from '@ptk/hash';

const sha256 = getHash('sha256');
const seed = new Uint8Array(32);

const smallReads = (id, size) => async () => ({
  size,
  make: (count) => ({ count, length: 16 }),
  read({ count, length }) {
    const state = getXof(id).create().update(seed);
    for (let i = 0; i < count; i++) state.read(length);
  },
  over: () => ({ count: 1, length: 2 ** 30 + 1 }),
});

export const cases = {
  'SHAKE128, 20,000 small reads': smallReads('shake128', 20_000),
  'BLAKE2Xb, 2,000 small reads': smallReads('blake2xb', 2000),
  'The longest HKDF, 20 kB of info': async () => ({
    size: 20_000,
    make: (size) => ({ secret: seed, info: new Uint8Array(size), length: 255 * 32 }),
    read: sha256.hkdf,
    over: () => ({ secret: seed, info: new Uint8Array(1e6), length: 255 * 32 + 1 }),
  }),
};
