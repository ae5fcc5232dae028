import { assertOptions, findById } from '@ptk/core/internal';
import { loadPairing, type PairingOptions } from '@ptk/group';
import { createCurve } from './curve.js';
import { getScheme } from './schemes.js';
import type { Bbs, SchemeId } from './types.js';

export interface BbsOptions {
  /** `auto` (the default) is the fastest that loads here. `bbs-plus` has `mattr` alone. */
  readonly backend?: PairingOptions['backend'] | 'mattr';
}

const PLUS_BACKENDS = ['auto', 'mattr'].map((id) => ({ id, aliases: [] }));

/** So that a program that loads a scheme for each use computes its generators once. */
const loaded = new Map<string, Bbs>();

/** Loads one scheme, by its id or its standard's name. */
export async function loadBbs(
  name: SchemeId | (string & {}) = 'bls12-381-sha-256',
  options?: BbsOptions,
): Promise<Bbs> {
  if (options !== undefined) assertOptions(options, ['backend']);
  const scheme = getScheme(name);
  const { backend = 'auto' } = options ?? {};
  if (scheme.id === 'bbs-plus') {
    findById('bbs-plus back end', PLUS_BACKENDS, backend);
    const { createPlus } = await import('./plus/scheme.js');
    return createPlus(createCurve(await loadPairing()));
  }

  const pairing = await loadPairing('bls12-381', { backend } as PairingOptions);
  const { createIetf } = await import('./ietf/scheme.js');
  if (typeof backend !== 'string') return createIetf(scheme, createCurve(pairing));
  const key = `${scheme.id} ${pairing.backend}`;
  const bbs = loaded.get(key) ?? createIetf(scheme, createCurve(pairing));
  loaded.set(key, bbs);
  return bbs;
}
