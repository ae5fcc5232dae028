// The shared secrets Ze and Zs, on each side: draft-madden-jose-ecdh-1pu-04, section 2.3.

import { parseBase64Url } from '@ptk/core';
import { hasCode, invalid } from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import { type EphemeralKey, sharedSecret } from '@ptk/keys/ecdh';
import { isObject } from './json.js';
import type { Profile } from './profile.js';

export async function sendersSecrets(
  ephemeral: EphemeralKey,
  to: Key,
  from: Key | undefined,
): Promise<Uint8Array[]> {
  const Ze = await ephemeral.sharedSecret(to);
  return from ? [Ze, await sharedSecret(from, to)] : [Ze];
}

/** A recipient's Ze. Zs is `sharedSecret(key, from)`. */
export const ephemeralSecret = (key: Key, epk: Key): Promise<Uint8Array> =>
  sharedSecret(key, epk).catch(aboutEpk);

/** The `crv` that an `epk` states, before anything else about it is checked. */
export function curveOfEpk(epk: unknown): string {
  if (isObject(epk) && typeof epk.crv === 'string') return epk.crv;
  throw invalid('"epk" must be a JWK with a "crv"');
}

/** RFC 7518, sections 4.6.1.1 and 6.2.1. A key file may be written loosely, but this may not. */
export async function readEpk(epk: unknown, profile: Profile | undefined): Promise<Key> {
  curveOfEpk(epk);
  const { kty, crv, x, y, d } = epk as Record<string, unknown>;
  if (d !== undefined) throw invalid('"epk" holds a secret key');
  const key = await importKey({ kty, crv, x, y }).catch(aboutEpk);
  const canonical = key.exportJwk();
  const isCanonical = canonical.crv === crv && canonical.x === x && canonical.y === y;
  const isBase64Url = [x, y].every((text) => typeof text === 'string' && parseBase64Url(text));
  if (isCanonical || (profile === 'aries' && isBase64Url)) return key;
  throw invalid('"epk" must have its coordinates in base64url, with their leading zeros');
}

function aboutEpk(error: unknown): never {
  const isOfEpk = hasCode(error, 'ERR_PTK_INVALID_KEY', 'ERR_PTK_UNSUPPORTED');
  throw isOfEpk ? invalid(`"epk" is not usable: ${error.message}`) : error;
}
