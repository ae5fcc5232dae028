import { loadOpenssl } from '#native';
import type { GroupDefinition } from '../definition.js';
import { once } from '../once.js';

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
    noble: once(async () => {
      const [{ mapOf, nobleWeierstrassBackend }, { secp256k1_hasher }] = await Promise.all([
        import('../backends/noble.js'),
        import('@noble/curves/secp256k1.js'),
      ]);
      return nobleWeierstrassBackend(secp256k1, secp256k1_hasher.Point, mapOf(secp256k1_hasher));
    }),
    openssl: once(async () => {
      const [{ opensslBackend }, { mapOf }, { secp256k1_hasher: hasher }] = await Promise.all([
        loadOpenssl(),
        import('../backends/noble.js'),
        import('@noble/curves/secp256k1.js'),
      ]);
      return opensslBackend(secp256k1, {
        curveName: 'secp256k1',
        points: hasher.Point,
        map: mapOf(hasher),
      });
    }),
  },
};
