// The public keys of a keyset as JWKs. A key's `kid` is its thumbprint (RFC 7638).
import { invalidKey } from '@ptk/core/internal';
import type { Jwk } from '@ptk/keys';
import type { Entry } from '../entry.js';
import type { InJose, Purpose } from '../key-type.js';
import type { Keyring } from '../keyring.js';
import { PURPOSES } from '../registry.js';

export interface Jwks {
  readonly keys: Jwk[];
}

/** A VRF or BBS key has no `use`, so that nothing takes it for a key of JWS. */
export const USES: Partial<Record<Purpose, { use?: string }>> = {
  signature: { use: 'sig' },
  ecdh: { use: 'enc' },
  bbs: {},
  vrf: {},
};

/** The enabled keys of known types, with the primary first. */
export async function jwks(ring: Keyring): Promise<Jwks> {
  const { purpose = 'signature' } = ring;
  const use = USES[purpose];
  if (!use) throw invalidKey(`a key for ${PURPOSES[purpose].name} has no public JWK`);
  const toJwk = async (entry: Entry): Promise<Jwk> => {
    const { key, alg } = (await entry.public()) as InJose;
    if (!key) throw invalidKey(`key ${entry.record.id} is of a type that gives no JWK`);
    return { ...key.exportJwk(), kid: key.thumbprint(), ...use, ...(alg && { alg }) };
  };
  const known = ring.for(purpose).enabled.filter(({ type }) => type);
  // With no key of a known type, the primary says why.
  return { keys: await Promise.all((known.length > 0 ? known : [ring.primary]).map(toJwk)) };
}
