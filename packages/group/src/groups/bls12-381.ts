// What G1, G2 and the pairing share. The encodings are those of Zcash, and the suites those of
// RFC 9380, section 8.8.

import { concatBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes, once } from '@ptk/core/internal';
import type { Coordinate } from '../backend.js';
import type { GroupDefinition, Loaders } from '../definition.js';
import type { PointFormat } from '../formats.js';
import type { PairingBackend } from '../pairing/backend.js';

export const p =
  0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaabn;
export const order = 0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001n;
export const FP_SIZE = 48;
export const L = 64;

/** The top bits of the first byte. */
export const FLAGS = { compressed: 0x80, identity: 0x40, largerY: 0x20 };

const withFirst = (bytes: Uint8Array, change: (byte: number) => number): Uint8Array =>
  bytes.with(0, change(bytes[0] as number));

/** `m` is 1 for G1, and 2 for G2, where c1 is written before c0. */
export function zcashFormat(m: 1 | 2): Required<PointFormat> {
  const parts = (c: Coordinate): bigint[] => [c].flat().reverse();
  const write = (c: Coordinate): Uint8Array =>
    concatBytes(...parts(c).map((n) => integerToBytes(n, FP_SIZE, 'big-endian')));
  const read = (bytes: Uint8Array, index: number): Coordinate => {
    const part = (i: number): bigint =>
      bytesToInteger(bytes.subarray(i * FP_SIZE, (i + 1) * FP_SIZE), 'big-endian');
    return m === 1 ? part(index) : [part(2 * index + 1), part(2 * index)];
  };
  return {
    compress({ x, y }) {
      const isLarger = 2n * (parts(y).find((n) => n !== 0n) ?? 0n) > p;
      return withFirst(
        write(x),
        (byte) => byte | FLAGS.compressed | (isLarger ? FLAGS.largerY : 0),
      );
    },
    xCoordinate: (encoding) => withFirst(encoding, (byte) => byte & 0x1f),
    uncompressed: {
      identity: new Uint8Array(2 * m * FP_SIZE).with(0, FLAGS.identity),
      encode: ({ x, y }) => concatBytes(write(x), write(y)),
      // A flag makes x larger than p, and so is refused with it.
      parse: (bytes) => ({ x: read(bytes, 0), y: read(bytes, 1) }),
    },
  };
}

export const backends = {
  mcl: once(async () => (await import('../backends/mcl.js')).mclBackend()),
  noble: once(async () => (await import('../backends/noble-bls12-381.js')).nobleBls12381()),
} satisfies Loaders<PairingBackend>;

export function blsGroup(name: 'g1' | 'g2', number: number): GroupDefinition {
  const m = name === 'g1' ? 1 : 2;
  return {
    id: `bls12-381-${name}`,
    number,
    order,
    fieldOrder: p,
    scalarByteOrder: 'big-endian',
    elementSize: m * FP_SIZE,
    format: zcashFormat(m),
    hashing: {
      suite: `BLS12381G${m}_XMD:SHA-256_SSWU_RO_`,
      hash: 'sha256',
      k: 128,
      map: { m, L },
      scalar: { length: 48, byteOrder: 'big-endian' },
    },
    backends: {
      mcl: async () => (await backends.mcl())[name],
      noble: async () => (await backends.noble())[name],
    },
  };
}
