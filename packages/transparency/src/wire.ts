// The notation of docs/transparency-protocol.md.

import { type PtkError, parseHex, utf8ToBytes } from '@ptk/core';
import { assertBytes, decodeText, invalid, joinBytes } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { newerFormat } from './errors.js';

export const FORMAT = 1;

/** The last moment of a `Date`. */
export const MAX_U64 = 8.64e15;

export const ZEROS: Uint8Array = new Uint8Array(32);

export const sha256 = getHash('sha256');

export const L = (label: string): Uint8Array => utf8ToBytes(`ptk-kt-1 ${label}\0`);

export const H = (...parts: Uint8Array[]): Uint8Array => sha256.digest(joinBytes(parts));

const integer = (size: number) => (value: number) => {
  const bytes = new Uint8Array(size);
  for (let i = size - 1, rest = value; i >= 0; i--, rest = Math.floor(rest / 256)) {
    bytes[i] = rest % 256;
  }
  return bytes;
};

export const [u8, u16, u32, u64] = [integer(1), integer(2), integer(4), integer(8)];

export const vec8 = (bytes: Uint8Array): Uint8Array => joinBytes([u8(bytes.length), bytes]);
export const vec16 = (bytes: Uint8Array): Uint8Array => joinBytes([u16(bytes.length), bytes]);
export const vec32 = (bytes: Uint8Array): Uint8Array => joinBytes([u32(bytes.length), bytes]);

/** For byte strings of one length. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return (a[i] ?? 0) - (b[i] ?? 0);
}

export type Refuse = (message: string) => PtkError;

/** What it returns are views of the message. */
export class Reader {
  readonly #bytes: Uint8Array;
  readonly #what: string;
  readonly #refuse: Refuse;
  #offset = 0;

  constructor(bytes: Uint8Array, what: string, refuse: Refuse) {
    this.#bytes = bytes;
    this.#what = what;
    this.#refuse = refuse;
  }

  malformed(problem: string): PtkError {
    return this.#refuse(`${this.#what} is malformed: ${problem}`);
  }

  get atEnd(): boolean {
    return this.#offset === this.#bytes.length;
  }

  take(length: number): Uint8Array {
    const start = this.#advance(length);
    return this.#bytes.subarray(start, this.#offset);
  }

  #advance(length: number): number {
    const start = this.#offset;
    if (length > this.#bytes.length - start) throw this.malformed('it ends too early');
    this.#offset += length;
    return start;
  }

  #integer(size: number): number {
    let value = 0;
    for (let i = this.#advance(size); i < this.#offset; i++) {
      value = 256 * value + (this.#bytes[i] as number);
    }
    if (value > MAX_U64) throw this.malformed('a number is too large');
    return value;
  }

  u8 = (): number => this.#integer(1);
  u16 = (): number => this.#integer(2);
  u32 = (): number => this.#integer(4);
  u64 = (): number => this.#integer(8);

  format(): void {
    const version = this.u8();
    if (version !== FORMAT) throw newerFormat(this.#what, version);
  }

  /** A `vec8` of UTF-8. */
  text(): string {
    const bytes = this.take(this.u8());
    const text = decodeText(bytes, 'utf-8');
    // The decoder drops a byte-order mark.
    if (text !== undefined && utf8ToBytes(text).length === bytes.length) return text;
    throw this.malformed('a text is not UTF-8');
  }

  list<T>(count: number, most: number, read: () => T): T[] {
    if (count > most) throw this.malformed(`a list has more than ${most} members`);
    const members: T[] = [];
    while (members.length < count) members.push(read());
    return members;
  }

  /** The value of `read`, and the bytes that it took. */
  span<T extends object>(read: () => T): T & { bytes: Uint8Array } {
    const start = this.#offset;
    return { ...read(), bytes: this.#bytes.subarray(start, this.#offset) };
  }

  /** Reads a message within this one, of the given length. */
  inner<T>(length: number, read: (reader: Reader) => T): T {
    return parse(this.take(length), this.#what, this.#refuse, read);
  }
}

/** `read` must take all of `bytes`. */
export function parse<T>(
  bytes: Uint8Array,
  what: string,
  refuse: Refuse,
  read: (reader: Reader) => T,
): T {
  const reader = new Reader(bytes, what, refuse);
  const value = read(reader);
  if (!reader.atEnd) throw reader.malformed('bytes follow its end');
  return value;
}

/** A caller's bytes, which the caller can then no longer change. */
export function copyOf(bytes: unknown, name: string, length?: number): Uint8Array {
  assertBytes(bytes, name, length);
  return new Uint8Array(bytes);
}

export function toId(id: Uint8Array | string, what = 'the id'): Uint8Array {
  const bytes = typeof id === 'string' ? parseHex(id) : id;
  if (bytes instanceof Uint8Array && bytes.length === 32) return new Uint8Array(bytes);
  throw invalid(`${what} must be 32 bytes, or those in hex`);
}
