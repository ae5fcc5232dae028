import { assertOptions, findById } from '@ptk/core/internal';
import { loadPairing, type PairingOptions } from '@ptk/group';
import { createCurve } from './curve.js';
import { getSuite } from './suites.js';
import type { Bbs, SuiteId } from './types.js';

export interface BbsOptions {
  /** `auto` (the default) is the fastest that loads here. `bbs-plus` has `mattr` alone. */
  readonly backend?: PairingOptions['backend'] | 'mattr';
}

const PLUS_BACKENDS = ['auto', 'mattr'].map((id) => ({ id, aliases: [] }));

/** So that a program that loads a suite for each use computes its generators once. */
const loaded = new Map<string, Bbs>();

/** Loads one suite, by its id or its standard's name. */
export async function loadBbs(
  name: SuiteId | (string & {}) = 'bls12-381-sha-256',
  options?: BbsOptions,
): Promise<Bbs> {
  if (options !== undefined) assertOptions(options, ['backend']);
  const suite = getSuite(name);
  const { backend = 'auto' } = options ?? {};
  if (suite.id === 'bbs-plus') {
    findById('bbs-plus back end', PLUS_BACKENDS, backend);
    const { createPlus } = await import('./plus/bbs.js');
    return createPlus(createCurve(await loadPairing()));
  }

  const pairing = await loadPairing('bls12-381', { backend } as PairingOptions);
  const { createIetf } = await import('./ietf/bbs.js');
  if (typeof backend !== 'string') return createIetf(suite, createCurve(pairing));
  const key = `${suite.id} ${pairing.backend}`;
  const bbs = loaded.get(key) ?? createIetf(suite, createCurve(pairing));
  loaded.set(key, bbs);
  return bbs;
}
