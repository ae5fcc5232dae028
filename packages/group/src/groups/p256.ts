import { loadOpenssl } from '#native';
import type { GroupDefinition } from '../definition.js';
import { once } from '../once.js';

const noble = once(async () => {
  const [{ nobleWeierstrassBackend }, { p256_hasher }] = await Promise.all([
    import('../backends/noble.js'),
    import('@noble/curves/nist.js'),
  ]);
  return nobleWeierstrassBackend(p256, p256_hasher);
});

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
    noble,
    openssl: once(async () => {
      const { opensslBackend } = await loadOpenssl();
      return opensslBackend(await noble(), { curveName: 'prime256v1', Z: -10n });
    }),
  },
};
