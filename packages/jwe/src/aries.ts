// The choices that aries-framework-go makes when it writes.

import { parseBase64Url, toBase64Url, utf8ToBytes } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import type { Jwk } from '@ptk/keys';
import { chosen, ECDH_ALGS, type Ecdh, type Enc } from './algorithms.js';

/** Go's big integers have no leading zeros. */
export function ariesCoordinate({ kty }: Jwk, coordinate: string): Uint8Array {
  const bytes = parseBase64Url(coordinate) as Uint8Array;
  return kty === 'EC' ? bytes.subarray(bytes.findIndex((byte) => byte !== 0)) : bytes;
}

/** What stands for an empty `apu`. */
export const ariesApu = (epk: Jwk): Uint8Array =>
  utf8ToBytes(toBase64Url(ariesCoordinate(epk, epk.x)));

/** Under ECDH-1PU, the length of the CEK picks the AES key size. */
export function ariesAlg(authenticated: boolean, xchacha: boolean, cekLength: number): Ecdh {
  if (authenticated && !xchacha && ![32, 48, 64].includes(cekLength)) {
    throw unsupported(
      `under ECDH-1PU, Aries wraps with AES only keys of 32, 48 or 64 bytes, not ${cekLength}`,
    );
  }
  const wrap = xchacha ? 'XC20PKW' : `A${authenticated ? 4 * cekLength : 256}KW`;
  return chosen('alg', ECDH_ALGS, `ECDH-${authenticated ? '1PU' : 'ES'}+${wrap}`);
}

export function checkAriesEnc({ id }: Enc): void {
  if (id === 'A128GCM' || id === 'A192GCM')
    throw unsupported(`Aries does not have ${id}; use A256GCM`);
}
