import { loadOpenssl } from '#native';
import type { GroupDefinition } from '../definition.js';
import { once } from '../once.js';

/** NIST P-256, with RFC 9380, section 8.2. */
export const p256: GroupDefinition = {
  id: 'p256',
  aliases: ['P-256', 'secp256r1', 'prime256v1'],
  order: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  fieldOrder: 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n,
  scalarSize: 32,
  scalarByteOrder: 'big-endian',
  elementSize: 33,
  hashToField: { hash: 'sha256', length: 48 },
  preferred: ['openssl', 'noble'],
  backends: {
    noble: once(async () => {
      const [{ mapOf, nobleWeierstrassBackend }, { p256_hasher }] = await Promise.all([
        import('../backends/noble.js'),
        import('@noble/curves/nist.js'),
      ]);
      return nobleWeierstrassBackend(p256, p256_hasher.Point, mapOf(p256_hasher));
    }),
    openssl: once(async () => {
      const { opensslBackend } = await loadOpenssl();
      // From its parameters: noble's module for the NIST curves takes longer to load than 20 proofs.
      const points = {
        p: p256.fieldOrder,
        n: p256.order,
        h: 1n,
        a: p256.fieldOrder - 3n,
        b: 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn,
        Gx: 0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296n,
        Gy: 0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5n,
      };
      return opensslBackend(p256, { curveName: 'prime256v1', points, map: { Z: -10n } });
    }),
  },
};
