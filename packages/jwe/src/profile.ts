// Which algorithms go together, in the standards and in the two dialects.
import { invalid, unsupported } from '@ptk/core/internal';
import { type Alg, ARIES_ENC, type Enc } from './algorithms.js';

/** `didcomm` holds a message to DIDComm v2. `aries` is aries-framework-go, unsafe forms included. */
export type Profile = 'aries' | 'didcomm';

export function readProfile(
  name: unknown,
  known: readonly Profile[] = ['aries', 'didcomm'],
): Profile | undefined {
  if (name === undefined) return undefined;
  const profile = known.find((id) => typeof name === 'string' && id === name.toLowerCase());
  if (!profile) throw unsupported(`unknown profile; use ${known.join(' or ')}`);
  return profile;
}

const ONLY_ARIES = 'for aries-framework-go, pass the profile aries';

/** draft-madden-jose-ecdh-1pu-04, section 2.1. */
export function checkPair(alg: Alg, enc: Enc, profile: Profile | undefined): void {
  if (enc === ARIES_ENC && profile !== 'aries') {
    throw unsupported(`the enc ${enc.id} is in no standard; ${ONLY_ARIES}`);
  }
  if (!(alg.keyType === 'ecdh' && alg.authenticated && alg.wrap) || enc.committing) return;
  const isOfAries = enc.id === 'XC20P';
  if (isOfAries && profile === 'aries') return;
  throw unsupported(
    `${alg.id} with ${enc.id} lets one recipient forge messages to another; use A256CBC-HS512` +
      (isOfAries ? `, or ${ONLY_ARIES}` : ''),
  );
}

/** The same rule for a key that is wrapped on its own. */
export function checkTag(alg: Alg, tag: Uint8Array, profile: Profile | undefined): void {
  if (!alg.authenticated || tag.length > 0 || profile === 'aries') return;
  throw invalid(
    `${alg.id} needs the tag of the content that this key encrypts, as \`tag\`; ` +
      'only for a key that Aries wraps without one, pass the profile aries',
  );
}

const CURVES = ['X25519', 'P-256', 'P-384', 'P-521'];

/** Both dialects have these four curves, and no other kind of key. */
export function checkCurve(curve: string | undefined, profile: Profile): void {
  if (!CURVES.includes(curve as string)) {
    throw unsupported(`the profile ${profile} takes keys on ${CURVES.join(', ')}`);
  }
}
