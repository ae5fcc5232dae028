// The directory's two keys, in a KMS.

import { equalBytes, type PtkError } from '@ptk/core';
import { invalid, invalidKey } from '@ptk/core/internal';
import type { Identity } from '../protocol/heads.js';
import { type Signer, type SigningKeyset, toSigner } from '../signatures.js';
import { VRF_SUITE } from '../vrf.js';

interface Proved {
  readonly proof: Uint8Array;
  readonly output: Uint8Array;
  readonly suite: string;
  readonly publicKey: Uint8Array;
}

/** The part of `Kms`, of `@ptk/kms`, that a directory uses. */
export interface DirectoryKms {
  create(template: string, options: { id: string }): Promise<unknown>;
  get(
    id: string,
  ): Promise<SigningKeyset & { vrf(): { prove(input: Uint8Array): Promise<Proved> } }>;
}

export interface Keys {
  readonly signer: Signer;
  readonly vrfKey: Uint8Array;
  prove(input: Uint8Array): Promise<Proved>;
}

const [SIGNING, VRF] = ['directory-signing', 'directory-vrf'];

export function assertKms(kms: DirectoryKms): void {
  if (typeof kms?.create !== 'function') throw invalid('`kms` must be a Kms, from Kms.open');
}

export async function loadKeys(kms: DirectoryKms): Promise<Keys> {
  const signer = await toSigner(await kms.get(SIGNING));
  const vrf = (await kms.get(VRF)).vrf();
  const { suite, publicKey } = await vrf.prove(new Uint8Array());
  if (suite !== VRF_SUITE) throw invalidKey(`the key ${VRF} must be of the suite ${VRF_SUITE}`);
  return { signer, vrfKey: publicKey, prove: (input) => vrf.prove(input) };
}

/** Keys that are there stay: they were imported, or an earlier try made them. */
export async function createKeys(kms: DirectoryKms): Promise<Keys> {
  const templates = { [SIGNING]: 'ED25519WithRawOutput', [VRF]: 'ECVRF_ED25519_ELL2' };
  for (const [id, template] of Object.entries(templates)) {
    await kms
      .create(template, { id })
      .catch((error: PtkError) => kms.get(id).catch(() => Promise.reject(error)));
  }
  return loadKeys(kms);
}

export function checkKeys({ signer, vrfKey }: Keys, identity: Identity): void {
  const isSigner = equalBytes(signer.publicKey, identity.signingKey);
  if (isSigner && equalBytes(vrfKey, identity.vrfKey)) return;
  throw invalidKey(
    `the KMS's ${isSigner ? VRF : SIGNING} is not the key in the directory's first head; ` +
      'if it was rotated, promote its first key again',
  );
}
