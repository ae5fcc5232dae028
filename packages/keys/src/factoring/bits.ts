import { assertOptions, PtkError } from '@ptk/core';

export interface SizeOption {
  /** Of the modulus. 2048 by default. */
  readonly bits?: 2048 | 3072 | 4096 | undefined;
}

export function chosenBits(options: SizeOption = {}): number {
  assertOptions(options, ['bits']);
  const { bits = 2048 } = options;
  if ([2048, 3072, 4096].includes(bits)) return bits;
  throw new PtkError('ERR_PTK_INVALID_INPUT', '`bits` must be 2048, 3072 or 4096');
}
