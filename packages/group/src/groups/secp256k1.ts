import { loadOpenssl } from '#native';
import type { GroupDefinition } from '../definition.js';
import { once } from '../once.js';

const noble = once(async () => {
  const [{ nobleWeierstrassBackend }, { secp256k1_hasher }] = await Promise.all([
    import('../backends/noble.js'),
    import('@noble/curves/secp256k1.js'),
  ]);
  return nobleWeierstrassBackend(secp256k1, secp256k1_hasher);
});

/** SEC 2, with RFC 9380, section 8.7. */
export const secp256k1: GroupDefinition = {
  id: 'secp256k1',
  aliases: [],
  order: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  fieldOrder: 2n ** 256n - 2n ** 32n - 977n,
  scalarSize: 32,
  scalarByteOrder: 'big-endian',
  elementSize: 33,
  hashToField: { hash: 'sha256', length: 48 },
  // OpenSSL has only generic code for this curve, and is slower than noble.
  preferred: ['noble'],
  backends: {
    noble,
    openssl: once(async () => {
      const { opensslBackend } = await loadOpenssl();
      return opensslBackend(await noble(), { curveName: 'secp256k1' });
    }),
  },
};
