import { loadGroup, loadPairing } from '@ptk/group';

const summing = (id, size) => async () => {
  const group = await loadGroup(id);
  const P = group.randomElement();
  return {
    size,
    make: (length) => Array.from({ length }, () => [P, group.randomScalar()]),
    read: group.sumOfProducts,
  };
};

export const cases = {
  'hashToGroup, a message and a tag of 2 MB': async () => {
    const group = await loadGroup('p256');
    return {
      size: 2e6,
      make: (size) => new Uint8Array(size),
      read: (bytes) => group.hashToGroup(bytes, bytes),
    };
  },
  'hashToField, 17 elements': async () => {
    const group = await loadGroup('p256');
    return {
      size: 17,
      make: (count) => count,
      read: (count) => group.hashToField(new Uint8Array(), 'tag', count),
      over: () => 1e9,
    };
  },
  'A sum on ristretto255, 100 terms': summing('ristretto255', 100),
  'A sum on bls12-381-g1, 100 terms': summing('bls12-381-g1', 100),
  'A product of 5 pairings': async () => {
    const { g1, g2, productOfPairings } = await loadPairing();
    return {
      size: 5,
      make: (length) => Array(length).fill([g1.generator, g2.generator]),
      read: productOfPairings,
    };
  },
};
