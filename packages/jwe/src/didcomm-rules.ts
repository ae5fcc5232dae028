// DIDComm Messaging v2.1, "Message Encryption". Aries' authcrypt has the same apu and apv.

import { equalBytes, toHex, utf8ToBytes } from '@ptk/core';
import { invalid, unsupported } from '@ptk/core/internal';
import { curveOfEpk } from './agreement.js';
import { bytesOf, type Header, requiredText, textOf } from './header.js';
import { sha256 } from './kdf.js';
import type { Message, Recipient } from './message.js';
import { checkCurve, type Profile } from './profile.js';

export const DIDCOMM_TYPE = 'application/didcomm-encrypted+json';

/** RFC 7515, section 4.1.9: a media type has no letter case, and may leave out `application/`. */
export const hasDidcommType = ({ typ }: Header): boolean =>
  typeof typ === 'string' && /^(application\/)?didcomm-encrypted\+json$/i.test(typ);

/** Sorted by their UTF-8 bytes, as Go and Rust sort. JavaScript's own order is by UTF-16. */
export function apvOf(kids: readonly string[]): Uint8Array {
  const keyed = kids.map((kid) => ({ kid, order: toHex(utf8ToBytes(kid)) }));
  keyed.sort((a, b) => (a.order < b.order ? -1 : a.order > b.order ? 1 : 0));
  return sha256.digest(utf8ToBytes(keyed.map(({ kid }) => kid).join('.')));
}

export function checkDidcommAlgorithms(alg: unknown, enc: unknown): void {
  const encs =
    alg === 'ECDH-1PU+A256KW' ? ['A256CBC-HS512'] : ['A256CBC-HS512', 'A256GCM', 'XC20P'];
  if (alg !== 'ECDH-1PU+A256KW' && alg !== 'ECDH-ES+A256KW') {
    throw unsupported('DIDComm has the algs ECDH-ES+A256KW and ECDH-1PU+A256KW');
  }
  if (!encs.includes(enc as string))
    throw unsupported(`with ${alg}, DIDComm has ${encs.join(', ')}`);
}

/** Whether the key ids of a message are bound as DIDComm has it. */
export const bindsKeyIds = ({ protectedHeader }: Message, profile: Profile | undefined): boolean =>
  profile !== undefined || hasDidcommType(protectedHeader);

/**
 * Aries gives its anoncrypt the DIDComm type but no `apv`, so only the profile `didcomm` insists on
 * one there. Anyone can make such a message, so nothing rests on it.
 */
export function checkEnvelope(
  { format, protectedHeader, recipients }: Message,
  profile: Profile | undefined,
): void {
  if (profile === 'didcomm') {
    if (format !== 'general')
      throw invalid('this is not a DIDComm envelope, which is in the general JSON format');
    checkDidcommAlgorithms(protectedHeader.alg, protectedHeader.enc);
    checkCurve(curveOfEpk(protectedHeader.epk), profile);
    if ('typ' in protectedHeader && !hasDidcommType(protectedHeader)) {
      throw invalid(`the "typ" of a DIDComm envelope is ${DIDCOMM_TYPE}`);
    }
  }
  const isAuthcrypt = recipients.some(({ header }) =>
    requiredText(header, 'alg').startsWith('ECDH-1PU'),
  );
  if (isAuthcrypt || profile === 'didcomm' || recipients.some(({ header }) => 'apv' in header)) {
    const apv = apvOf(recipients.map(({ header }) => requiredText(header, 'kid')));
    if (!equalBytes(bytesOf(protectedHeader, 'apv'), apv)) {
      throw invalid(
        'the protected "apv" is not the hash of the recipients\' key ids, as DIDComm has it',
      );
    }
  }
  if (!isAuthcrypt) return;
  const apu = bytesOf(protectedHeader, 'apu');
  const skids = recipients.map((recipient) => senderIdOf(recipient));
  if (apu.length === 0 || skids.some((skid) => !equalBytes(utf8ToBytes(skid), apu))) {
    throw invalid('the protected "apu" is not the sender\'s key id, as DIDComm has it');
  }
}

export const senderIdOf = ({ header }: Recipient): string =>
  textOf(header, 'skid') ?? new TextDecoder().decode(bytesOf(header, 'apu'));
