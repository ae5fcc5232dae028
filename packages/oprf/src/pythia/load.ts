import { findById } from '@ptk/core/internal';
import { loadPairing, type PairingOptions } from '@ptk/group';
import { withRandomness } from '../random.js';
import { createPythia } from './protocol.js';
import type { Pythia, PythiaSuite, PythiaSuiteId } from './types.js';

const SUITES = [
  { id: 'bls12-381-sha-256', aliases: [], load: () => import('./rfc9380.js') },
  { id: 'virgil', aliases: [], load: () => import('./virgil.js') },
] as const;

/** The first is the default. */
export const pythiaSuites: readonly PythiaSuite[] = Object.freeze(
  SUITES.map(({ id }) => Object.freeze({ id })),
);

/** Choose `virgil` only to work with Virgil's library: the time of its hash depends on the password. */
export async function loadPythia(
  name: PythiaSuiteId | (string & {}) = 'bls12-381-sha-256',
  options?: PairingOptions,
): Promise<Pythia> {
  const { id, load } = findById('suite', SUITES, name);
  const pairing = await loadPairing('bls12-381', options);
  const definition = await (await load()).define(pairing);
  return withRandomness((draw) => createPythia(id, pairing, definition, draw));
}
