import { decaf448_hasher } from '@noble/curves/ed448.js';
import { once } from '@ptk/core/internal';
import { nobleBackend } from '../backends/noble.js';
import type { GroupDefinition } from '../definition.js';

const { Point, deriveToCurve } = decaf448_hasher;

/** RFC 9496, section 5; RFC 9380, appendix C; and for scalars RFC 9497, section 4.2. */
export const definition: GroupDefinition = {
  id: 'decaf448',
  number: 2,
  order: Point.Fn.ORDER,
  fieldOrder: Point.Fp.ORDER,
  scalarByteOrder: 'little-endian',
  elementSize: 56,
  hashing: {
    suite: 'decaf448_XOF:SHAKE256_D448MAP_RO_',
    hash: 'shake256',
    k: 224,
    map: { derivationSize: 112 },
    scalar: { length: 64, byteOrder: 'little-endian' },
  },
  backends: {
    noble: once(async () => ({
      ...nobleBackend('decaf448', Point, deriveToCurve as NonNullable<typeof deriveToCurve>),
      // noble keeps no table for its own generator. This copy builds one at its first product.
      generator: Point.fromBytes(Point.BASE.toBytes()).precompute(6),
    })),
  },
};
