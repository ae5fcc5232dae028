// How the coordinates of a point are written as bytes. The back ends do the checks of the curve.

import { concatBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import type { Affine, Coordinate } from './backend.js';

export interface PointFormat<C = Coordinate> {
  /** The usual encoding of a point other than the identity. */
  compress(point: Affine<C>): Uint8Array;
  /** From the usual encoding. */
  xCoordinate(encoding: Uint8Array): Uint8Array;
  readonly uncompressed?: {
    readonly identity: Uint8Array;
    encode(point: Affine<C>): Uint8Array;
    /** `bytes` is as long as `identity`. The caller checks that encoding the result gives `bytes`. */
    parse(bytes: Uint8Array): Affine<C>;
  };
}

/** For short Weierstrass curves over a prime field. The identity is all zeros. */
export interface WeierstrassFormat extends PointFormat<bigint> {
  readonly size: number;
  /** x is not yet known to be reduced. */
  split(encoding: Uint8Array): { x: bigint; yIsOdd: boolean } | undefined;
}

/** SEC 1, section 2.3.3, for coordinates of `size` bytes. */
export function sec1(size: number): WeierstrassFormat & Required<PointFormat<bigint>> {
  const write = (n: bigint): Uint8Array => integerToBytes(n, size, 'big-endian');
  const read = (bytes: Uint8Array, start: number): bigint =>
    bytesToInteger(bytes.subarray(start, start + size), 'big-endian');
  return {
    size: 1 + size,
    compress: ({ x, y }) => concatBytes(Uint8Array.of(2 + Number(y & 1n)), write(x)),
    split: (bytes) =>
      bytes[0] === 2 || bytes[0] === 3 ? { x: read(bytes, 1), yIsOdd: bytes[0] === 3 } : undefined,
    xCoordinate: (encoding) => encoding.slice(1),
    uncompressed: {
      identity: new Uint8Array(1 + 2 * size),
      encode: ({ x, y }) => concatBytes(Uint8Array.of(4), write(x), write(y)),
      parse: (bytes) => ({ x: read(bytes, 1), y: read(bytes, 1 + size) }),
    },
  };
}

/** As Zcash writes Pallas and Vesta: x little-endian, and the parity of y in the top bit. */
export function pasta(size: number): WeierstrassFormat {
  const topBit = 1n << BigInt(8 * size - 1);
  return {
    size,
    compress: ({ x, y }) => integerToBytes(x + (y & 1n) * topBit, size, 'little-endian'),
    split(bytes) {
      const value = bytesToInteger(bytes, 'little-endian');
      return { x: value % topBit, yIsOdd: value >= topBit };
    },
    xCoordinate: (encoding) => encoding.with(-1, (encoding.at(-1) as number) & 0x7f),
  };
}
