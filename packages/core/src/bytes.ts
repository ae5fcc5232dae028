import * as noble from '@noble/hashes/utils.js';
import { assertWhole } from './arguments.js';
import { invalid, PtkError, type PtkErrorCode } from './errors.js';

export type ByteOrder = 'big-endian' | 'little-endian';

const encoder = new TextEncoder();

/** The most that the platform's generator gives in one call. */
const MAX_RANDOM = 65_536;

/** Throws unless `value` is a `Uint8Array`, of exactly `length` bytes if that is given. */
export function assertBytes(
  value: unknown,
  name: string,
  length?: number,
  code: PtkErrorCode = 'ERR_PTK_INVALID_INPUT',
): asserts value is Uint8Array {
  if (!noble.isBytes(value)) {
    const hint = typeof value === 'string' ? '; encode text with TextEncoder first' : '';
    throw new PtkError(code, `${name} must be a Uint8Array${hint}`);
  }
  if (length !== undefined && value.length !== length) {
    throw new PtkError(code, `${name} must be ${length} bytes, not ${value.length}`);
  }
}

export function concatBytes(...parts: Uint8Array[]): Uint8Array {
  for (const part of parts) assertBytes(part, 'each part to join');
  return joinBytes(parts);
}

/** Takes a list, which may be longer than a call's arguments can be. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Looks at every byte, wherever the first difference is. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  // Letters count as 0 under XOR, so any two words of one length would be equal.
  assertBytes(a, 'each value to compare');
  assertBytes(b, 'each value to compare');
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let i = 0; i < a.length; i++) difference |= (a[i] as number) ^ (b[i] as number);
  return difference === 0;
}

export function randomBytes(length: number): Uint8Array {
  assertWhole(length, 'the number of random bytes', 0, 2 ** 30);
  if (length <= MAX_RANDOM) return noble.randomBytes(length);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i += MAX_RANDOM) {
    bytes.set(noble.randomBytes(Math.min(MAX_RANDOM, length - i)), i);
  }
  return bytes;
}

/** A lone surrogate becomes U+FFFD. */
export function utf8ToBytes(text: string): Uint8Array {
  // TextEncoder would give no bytes for undefined, and the same bytes for all objects.
  if (typeof text !== 'string') throw invalid('the text to encode must be a string');
  return encoder.encode(text);
}

export function bytesToInteger(bytes: Uint8Array, order: ByteOrder): bigint {
  const bigEndian = order === 'big-endian' ? bytes : bytes.toReversed();
  return BigInt(`0x0${noble.bytesToHex(bigEndian)}`);
}

export function integerToBytes(value: bigint, length: number, order: ByteOrder): Uint8Array {
  const hex = value.toString(16).padStart(2 * length, '0');
  if (value < 0n || hex.length > 2 * length) {
    throw invalid(`the integer does not fit in ${length} bytes`);
  }
  const bytes = noble.hexToBytes(hex);
  return order === 'big-endian' ? bytes : bytes.reverse();
}

/**
 * Empties the whole buffer of `bytes` and frees it at once, by sending it nowhere. Node 20 has no
 * `ArrayBuffer.transfer`.
 */
export function discard({ buffer }: Uint8Array): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, [buffer as ArrayBuffer]);
}
