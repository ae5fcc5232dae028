import { assertBytes, hasCode } from '@ptk/core/internal';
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
  assertBytes(input, 'the input');
  assertBytes(proof, 'the proof');
  const [PK, alpha, pi] = [new Uint8Array(publicKey), new Uint8Array(input), new Uint8Array(proof)];
  for (const suite of suites) {
    // Spares loading a curve that the key can't be on.
    if (PK.length !== (suite.curve === 'Ed25519' ? 32 : 33)) continue;
    const vrf = await loadVrf(suite.id);
    try {
      vrf.verify(PK, alpha, pi);
      return suite;
    } catch (error) {
      if (!hasCode(error, 'ERR_PTK_VERIFICATION_FAILED', 'ERR_PTK_INVALID_KEY')) throw error;
    }
  }
  return undefined;
}
