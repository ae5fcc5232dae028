import { randomBytes } from 'node:crypto';
import { generateKey } from '@ptk/keys';
import { combine, inspect, split } from '@ptk/sharing';
import { allot, ClusterKey, decrypt, encrypt, SecretKey, unify } from '@ptk/sharing/blindfold';
import * as dcnet from '@ptk/sharing/dcnet';

const cluster = (count) => ({ nodes: Array(count).fill({}) });
const sharesOf = (size) => split(randomBytes(size), { threshold: 2, shares: 2 });
const members = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`m${i}`, value]));
const nested = (levels, value) => (levels === 0 ? value : { a: nested(levels - 1, value) });

/** `make` gets one ciphertext to allot. */
const document = (size, make) => async () => {
  const key = await ClusterKey.generate(cluster(3), { sum: true });
  const value = { '%allot': await encrypt(key, 1) };
  return {
    size,
    make: (size) => make(size, value),
    read: (whole) => unify(key, allot(whole)),
    over: () => nested(256, value),
  };
};

export const cases = {
  'Share files of 1 MB': async () => ({
    size: 1e6,
    make: sharesOf,
    read: combine,
    over: () => Array(256).fill(new Uint8Array(1e6)),
  }),
  'A share file of 5 KB, byte by byte': async () => ({
    size: 5000,
    make: async (size) => Array.from((await sharesOf(size))[0], (byte) => Uint8Array.of(byte)),
    read: inspect,
  }),
  'Blindfold, 400 bytes with a threshold': async () => {
    const key = await SecretKey.generate(cluster(20), { store: true }, 10);
    return {
      size: 400,
      make: (size) => encrypt(key, randomBytes(size)),
      read: (ciphertext) => decrypt(key, ciphertext),
      over: () => Array(20).fill('A'.repeat(1e8)),
    };
  },
  'Blindfold, a dump with 1 MB of white space': async () => {
    const dump = (await SecretKey.generate(cluster(1), { store: true })).dump();
    return {
      size: 1e6,
      make: (size) => ({ ...dump, material: ' \n'.repeat(size / 2) + dump.material }),
      read: SecretKey.load,
      over: () => ({ ...dump, operations: 'a'.repeat(1e7) }),
    };
  },
  'Blindfold, a document of 2,000 members': document(2000, members),
  'Blindfold, a list of 5,000 ciphertexts': document(5000, (count, value) => ({
    '%allot': Array(count).fill(value['%allot']),
  })),
  'Blindfold, 100 members of 25 levels': document(25, (levels, value) =>
    members(100, nested(levels, value)),
  ),
  'DC-net, a message of 4 MB': async () => {
    const key = await generateKey('P-256');
    return {
      size: 4e6,
      make: (size) => dcnet.encrypt(key.toPublic(), randomBytes(size)),
      read: (message) => dcnet.decrypt(key, message),
    };
  },
  'DC-net, 3,000 server ids': async () => ({
    size: 3000,
    make: (length) => Array.from({ length }, (_, i) => ((i * 2_654_435_761) % 2 ** 32) + 1),
    read: dcnet.xCoordinates,
  }),
};
