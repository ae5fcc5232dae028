// Verifying, and saying why a proof failed.

import { PtkError } from '@ptk/core';
import { invalidKey } from '@ptk/core/internal';
import { identifySuite, loadVrf, type SuiteId, type Vrf } from '@ptk/vrf';
import { exitStatus } from '../errors.js';

import type { Claim } from './claim.js';
import type { Backend } from './flags.js';
import type { PublicKey } from './key-file.js';

class WrongSuite extends PtkError {
  readonly holdsUnder: SuiteId;

  constructor(tried: SuiteId, holdsUnder: SuiteId, source: string) {
    super(
      'ERR_PTK_VERIFICATION_FAILED',
      `the proof does not hold under ${tried}, but it does under ${holdsUnder} (${source}); ` +
        `if the key belongs to that suite, pass --suite ${holdsUnder}`,
    );
    this.holdsUnder = holdsUnder;
  }
}

const loaded = new Map<string, Promise<Vrf>>();

/**
 * Runs `verify`. If that fails and the proof holds under another suite, it still fails, but names
 * that suite. `provenInput` gives the input that the VRF saw.
 */
export async function verifyOrExplain<T>(
  key: PublicKey,
  backend: Backend,
  { proof }: Claim,
  provenInput: () => Uint8Array,
  verify: (vrf: Vrf) => T,
): Promise<T> {
  const name = `${key.suite.id} ${backend}`;
  try {
    if (key.mismatch) throw invalidKey(key.mismatch);
    if (!loaded.has(name)) loaded.set(name, loadVrf(key.suite.id, { backend }));
    return verify(await (loaded.get(name) as Promise<Vrf>));
  } catch (error) {
    if (!(error instanceof PtkError)) throw error;
    if (error.code !== 'ERR_PTK_INVALID_KEY' && exitStatus(error) !== 1) throw error;
    const other = await identifySuite(key.bytes, provenInput(), proof);
    throw other && other.id !== key.suite.id
      ? new WrongSuite(key.suite.id, other.id, other.source)
      : error;
  }
}
