import { PtkError } from '@ptk/core';
import { assertBytes } from '@ptk/core/internal';
import { loadVrf } from './load.js';
import { suites } from './suites.js';
import type { Suite } from './types.js';

/**
 * The suite under which a proof holds, if any. It explains a failed verification and must not
 * replace one: a key has one output under each suite, so a prover who picks the suite picks
 * among outputs.
 */
export async function identifySuite(
  publicKey: Uint8Array,
  input: Uint8Array,
  proof: Uint8Array,
): Promise<Suite | undefined> {
  assertBytes(publicKey, 'the public key', undefined, 'ERR_PTK_INVALID_KEY');
  for (const suite of suites) {
    // Spares loading a curve that the key can't be on.
    if (publicKey.length !== (suite.curve === 'Ed25519' ? 32 : 33)) continue;
    const vrf = await loadVrf(suite.id);
    try {
      vrf.verify(publicKey, input, proof);
      return suite;
    } catch (error) {
      if (!(error instanceof PtkError) || error.code === 'ERR_PTK_INVALID_INPUT') throw error;
    }
  }
  return undefined;
}
