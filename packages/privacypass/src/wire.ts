// The presentation language of TLS, and the variable-length integers of RFC 9000, section 16.

import { concatBytes } from '@ptk/core';
import { assertBytes, invalid } from '@ptk/core/internal';

type Bytes = Uint8Array;

export const u8 = (n: number): Bytes => Uint8Array.of(n);
export const u16 = (n: number): Bytes => Uint8Array.of(n >> 8, n);

function varint(n: number): Bytes {
  if (n < 2 ** 6) return u8(n);
  if (n < 2 ** 14) return u16(0x4000 | n);
  return concatBytes(u16(0x8000 | (n >> 16)), u16(n));
}

/** `T members<V>` */
export function vector(members: readonly Bytes[]): Bytes {
  const body = concatBytes(...members);
  return concatBytes(varint(body.length), body);
}

export interface Reader {
  /** A copy of the next bytes. */
  bytes(length: number): Bytes;
  u8(): number;
  u16(): number;
  /** `T members<V>`, with one member or more. */
  vector<T>(member: (reader: Reader) => T): T[];
}

function createReader(bytes: Bytes, name: string): Reader & { isDone(): boolean } {
  let offset = 0;
  function take(length: number): Bytes {
    if (length > bytes.length - offset) throw invalid(`${name} is cut short`);
    offset += length;
    return bytes.subarray(offset - length, offset);
  }
  const integer = (size: number, high = 0): number =>
    take(size).reduce((n, byte) => 256 * n + byte, high);
  return {
    isDone: () => offset === bytes.length,
    bytes: (length) => new Uint8Array(take(length)),
    u8: () => integer(1),
    u16: () => integer(2),
    vector(member) {
      const first = integer(1);
      const size = 1 << (first >> 6);
      const length = integer(size - 1, first & 0x3f);
      const body = createReader(take(length), name);
      if (varint(length).length !== size) throw invalid(`${name} has a length with leading zeros`);
      if (length === 0) throw invalid(`${name} is an empty batch`);
      const members = [];
      while (!body.isDone()) members.push(member(body));
      return members;
    },
  };
}

/** What `read` makes of the bytes, of which it must leave none. */
export function parse<T>(bytes: Bytes, name: string, read: (reader: Reader) => T): T {
  assertBytes(bytes, name);
  const reader = createReader(bytes, name);
  const value = read(reader);
  if (!reader.isDone()) throw invalid(`${name} has bytes after its end`);
  return value;
}
