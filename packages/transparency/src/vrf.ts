import { PtkError } from '@ptk/core';
import { failed } from '@ptk/core/internal';
import { loadVrf, type Vrf } from '@ptk/vrf';

export const VRF_SUITE = 'ed25519-ell2';
export const VRF_PROOF_SIZE = 80;

let loaded: Vrf | undefined;

export async function getVrf(): Promise<Vrf> {
  loaded ??= await loadVrf(VRF_SUITE);
  return loaded;
}

/** Returns the output. `what` says what the proof is for. */
export async function verifyVrf(
  key: Uint8Array,
  input: Uint8Array,
  proof: Uint8Array,
  what: string,
) {
  const vrf = await getVrf();
  try {
    return vrf.verify(key, input, proof);
  } catch (cause) {
    throw cause instanceof PtkError ? failed(`the VRF proof for ${what} does not hold`) : cause;
  }
}
