import { type GroupOptions, loadGroup } from '@ptk/group';
import { getHash } from '@ptk/hash';
import { createVrf } from './ecvrf.js';
import { getDefinition } from './suites.js';
import type { SuiteId, Vrf } from './types.js';

export type VrfOptions = GroupOptions;

/** Loads one suite, by its id or its standard's name. */
export async function loadVrf(
  name: SuiteId | (string & {}) = 'ed25519-ell2',
  options?: VrfOptions,
): Promise<Vrf> {
  const suite = getDefinition(name);
  const group = await loadGroup(suite.group, options);
  return createVrf({ suite, group, hash: getHash(suite.hash) });
}
