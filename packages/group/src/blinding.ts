import { randomBytes } from '@ptk/core';
import { bytesToInteger } from '@ptk/core/internal';
import type { Field } from './field.js';

/**
 * For secret scalars that must go through variable-time code. That code gets `hide(k)`, which is
 * k / r for a fresh r of 64 bits, and its result is then multiplied by r. So its time depends on
 * values that differ in every call.
 */
export function newBlind(scalars: Field): { r: bigint; hide(k: bigint): bigint } {
  const r = scalars.reduce(bytesToInteger(randomBytes(8), 'big-endian') | (1n << 63n));
  const inverse = scalars.invert(r);
  return { r, hide: (k) => scalars.multiply(k, inverse) };
}
