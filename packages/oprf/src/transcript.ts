// The pieces of which RFC 9497 builds all that it hashes.

import { utf8ToBytes } from '@ptk/core';
import { joinBytes } from '@ptk/core/internal';

/** I2OSP(n, 2) */
export const u16 = (n: number): Uint8Array => Uint8Array.of(n >> 8, n);

/** I2OSP(len(bytes), 2) || bytes */
export const sized = (bytes: Uint8Array): Uint8Array[] => [u16(bytes.length), bytes];

/** Text is ASCII. The parts are an array, as a batch has more than a call has room for. */
export const join = (parts: readonly (Uint8Array | string)[]): Uint8Array =>
  joinBytes(parts.map((part) => (typeof part === 'string' ? utf8ToBytes(part) : part)));
