import { assertOptions, invalid } from '@ptk/core/internal';

export interface SizeOption {
  /** Of the modulus. 2048 by default. */
  readonly bits?: 2048 | 3072 | 4096 | undefined;
}

export function chosenBits(options: SizeOption = {}): number {
  assertOptions(options, ['bits']);
  const { bits = 2048 } = options;
  if ([2048, 3072, 4096].includes(bits)) return bits;
  throw invalid('`bits` must be 2048, 3072 or 4096');
}
