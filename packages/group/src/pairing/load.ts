import { assertOptions, findById } from '@ptk/core/internal';
import type { PairingBackend } from './backend.js';
import type { Pairing } from './types.js';

export interface PairingOptions {
  /** `auto` (the default) is the fastest that loads here. */
  readonly backend?: 'auto' | 'mcl' | 'noble' | PairingBackend;
}

/** Its `g1` and `g2` share their values with those of `loadGroup`, on the same back end. */
export async function loadPairing(name = 'bls12-381', options?: PairingOptions): Promise<Pairing> {
  if (options !== undefined) assertOptions(options, ['backend']);
  findById('pairing', [{ id: 'bls12-381', aliases: ['BLS12381'] }], name);
  const choice = options?.backend ?? 'auto';
  const { createPairing } = await import('./pairing.js');
  return createPairing(choice);
}
