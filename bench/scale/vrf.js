import { draw, loadVrf, verifyDraw } from '@ptk/vrf';

const drawing = (size, entry) => async () => {
  const vrf = await loadVrf();
  const key = vrf.generateKey();
  const input = new Uint8Array(32);
  function make(count) {
    const terms = { input, entries: Array.from({ length: count }, (_, i) => entry(i)), count };
    return { terms, proof: draw(vrf, key, terms).proof };
  }
  return {
    size,
    make,
    read: ({ terms, proof }) => verifyDraw(vrf, key.publicKey, terms, proof),
    over: () => ({ ...make(1), terms: { input, entries: Array(1_000_001).fill('a'), count: 1 } }),
  };
};

export const cases = {
  'A draw of all of 5,000 entries': drawing(5000, String),
  'A draw of 100 entries of 17 kB that differ at their end': drawing(100, (i) =>
    `${i}`.padStart(17_000, 'a'),
  ),
  'A proof of an input of 2 MB': async () => {
    const vrf = await loadVrf();
    const key = vrf.generateKey();
    return {
      size: 2e6,
      make(size) {
        const input = new Uint8Array(size);
        return { input, proof: vrf.prove(key, input).proof };
      },
      read: ({ input, proof }) => vrf.verify(key.publicKey, input, proof),
    };
  },
};
