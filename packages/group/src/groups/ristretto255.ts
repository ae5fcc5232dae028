import { once } from '@ptk/core/internal';
import type { GroupDefinition } from '../definition.js';
import { order, p } from './curve25519.js';

/** RFC 9496, section 4; RFC 9380, appendix B; and for scalars RFC 9497, section 4.1. */
export const definition: GroupDefinition = {
  id: 'ristretto255',
  number: 1,
  order,
  fieldOrder: p,
  scalarByteOrder: 'little-endian',
  elementSize: 32,
  hashing: {
    suite: 'ristretto255_XMD:SHA-512_R255MAP_RO_',
    hash: 'sha512',
    k: 128,
    map: { derivationSize: 64 },
    scalar: { length: 64, byteOrder: 'little-endian' },
  },
  backends: {
    sodium: once(async () =>
      (await import('../backends/sodium-ristretto255.js')).sodiumRistretto255(),
    ),
    noble: once(async () => (await import('../backends/noble-25519.js')).nobleRistretto255()),
  },
};
