// As much of DER (ITU-T X.690) as key files use: one-byte tags and minimal, definite lengths.
import { concatBytes, parseHex } from '@ptk/core';

export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OCTET_STRING = 0x04;
export const OBJECT_IDENTIFIER = 0x06;
export const SEQUENCE = 0x30;

export interface Value {
  readonly tag: number;
  readonly contents: Uint8Array;
}

/** The values that fill `bytes` exactly, or undefined. It does not look inside them. */
export function readValues(bytes: Uint8Array): Value[] | undefined {
  const values: Value[] = [];
  for (let offset = 0; offset < bytes.length; ) {
    const [tag = 0, first, second = 0, third = 0] = bytes.subarray(offset, offset + 4);
    let header: number;
    let length: number;
    if (first !== undefined && first < 0x80) [header, length] = [2, first];
    else if (first === 0x81 && second >= 0x80) [header, length] = [3, second];
    else if (first === 0x82 && second !== 0) [header, length] = [4, 256 * second + third];
    else return undefined;
    const start = offset + header;
    offset = start + length;
    if (offset > bytes.length) return undefined;
    values.push({ tag, contents: bytes.subarray(start, offset) });
  }
  return values;
}

/** The contents of `bytes` if that is exactly one value with this tag. */
export function readSingle(bytes: Uint8Array, tag: number): Uint8Array | undefined {
  const [value, extra] = readValues(bytes) ?? [];
  return value?.tag === tag && !extra ? value.contents : undefined;
}

/** The members of `bytes` if that is exactly one sequence. */
export function readSequence(bytes: Uint8Array): Value[] | undefined {
  const contents = readSingle(bytes, SEQUENCE);
  return contents && readValues(contents);
}

/** `hex` is its contents. */
export const writeOid = (hex: string): Uint8Array =>
  writeValue(OBJECT_IDENTIFIER, parseHex(hex) as Uint8Array);

/** A value of fewer than 65,536 bytes. */
export function writeValue(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const contents = concatBytes(...parts);
  const n = contents.length;
  const length = n < 0x80 ? [n] : n < 0x100 ? [0x81, n] : [0x82, n >> 8, n];
  return concatBytes(Uint8Array.of(tag, ...length), contents);
}
