import { bytesToInteger, integerToBytes, once } from '@ptk/core/internal';
import { loadSodiumNative } from '#native';
import { sodiumBackend } from '../backends/sodium-edwards25519.js';
import type { GroupDefinition } from '../definition.js';
import { fieldOfKnownPrime } from '../field.js';
import type { PointFormat } from '../formats.js';
import { order, p } from './curve25519.js';

const field = fieldOfKnownPrime(p, 'little-endian');

const format: PointFormat<bigint> = {
  compress: ({ x, y }) => integerToBytes(y + ((x & 1n) << 255n), 32, 'little-endian'),
  /** The Montgomery u, as X25519 has it: RFC 7748, section 4.1. */
  xCoordinate(encoding) {
    const y = bytesToInteger(encoding, 'little-endian') % 2n ** 255n;
    return field.encode((1n + y) * field.invert(1n - y));
  },
};

const sodiumWasm = once(async () => {
  const { loadSodiumWasm } = await import('../backends/sodium-wasm.js');
  return sodiumBackend('sodium-wasm', await loadSodiumWasm());
});

/** RFC 8032, section 5.1, and RFC 9380, section 8.5. */
export const definition: GroupDefinition = {
  id: 'edwards25519',
  number: 6,
  order,
  fieldOrder: p,
  scalarByteOrder: 'little-endian',
  elementSize: 32,
  format,
  hasTorsion: true,
  hashing: {
    suite: 'edwards25519_XMD:SHA-512_ELL2_RO_',
    hash: 'sha512',
    k: 128,
    map: { m: 1, L: 48 },
    scalar: { length: 48, byteOrder: 'big-endian' },
  },
  backends: {
    sodium: once(async () => {
      const native = loadSodiumNative();
      return native ? sodiumBackend('sodium', native) : { ...(await sodiumWasm()), name: 'sodium' };
    }),
    'sodium-wasm': sodiumWasm,
    noble: once(async () => (await import('../backends/noble-25519.js')).nobleEdwards25519()),
  },
};
