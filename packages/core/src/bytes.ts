import * as noble from '@noble/hashes/utils.js';
import { PtkError, type PtkErrorCode } from './errors.js';

export type ByteOrder = 'big-endian' | 'little-endian';

const encoder = new TextEncoder();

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
  return noble.concatBytes(...parts);
}

/** Looks at every byte, wherever the first difference is. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let i = 0; i < a.length; i++) difference |= (a[i] as number) ^ (b[i] as number);
  return difference === 0;
}

export function randomBytes(length: number): Uint8Array {
  return noble.randomBytes(length);
}

export function utf8ToBytes(text: string): Uint8Array {
  return encoder.encode(text);
}

export function bytesToInteger(bytes: Uint8Array, order: ByteOrder): bigint {
  const bigEndian = order === 'big-endian' ? bytes : bytes.toReversed();
  return BigInt(`0x0${noble.bytesToHex(bigEndian)}`);
}

export function integerToBytes(value: bigint, length: number, order: ByteOrder): Uint8Array {
  const hex = value.toString(16).padStart(2 * length, '0');
  if (value < 0n || hex.length > 2 * length) {
    throw new PtkError('ERR_PTK_INVALID_INPUT', `the integer does not fit in ${length} bytes`);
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
