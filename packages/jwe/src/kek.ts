// A CEK under a key-encryption key. With an AEAD, the one string is iv || ciphertext || tag.

import { concatBytes } from '@ptk/core';
import { decryptionFailed } from '@ptk/core/internal';
import type { Wrap } from './algorithms.js';
import { aead, keyWrap } from './ciphers.js';
import { bytesOf } from './header.js';
import type { Recipient } from './message.js';
import type { Randomness } from './randomness.js';

export async function wrapCek(
  { cipher, isAead }: Wrap,
  kek: Uint8Array,
  cek: Uint8Array,
  random: Randomness,
): Promise<Uint8Array> {
  if (!isAead) return (await keyWrap(cipher)).wrap({ kek, key: cek });
  const { encrypt, nonceLength } = await aead(cipher);
  const { nonce, ciphertext, tag } = await encrypt({
    key: kek,
    nonce: random.bytes(nonceLength, 'wrapIv'),
    plaintext: cek,
  });
  return concatBytes(nonce, ciphertext, tag);
}

export async function unwrapCek(
  wrap: Wrap,
  kek: Uint8Array,
  wrapped: Uint8Array,
): Promise<Uint8Array> {
  if (!wrap.isAead) return (await keyWrap(wrap.cipher)).unwrap({ kek, wrapped });
  return (await aead(wrap.cipher)).decrypt({ key: kek, ...(await split(wrap, wrapped)) });
}

export async function split({ cipher }: Wrap, wrapped: Uint8Array) {
  const { nonceLength, tagLength } = await aead(cipher);
  if (wrapped.length <= nonceLength + tagLength) throw decryptionFailed();
  return {
    nonce: wrapped.subarray(0, nonceLength),
    ciphertext: wrapped.subarray(nonceLength, -tagLength),
    tag: wrapped.subarray(-tagLength),
  };
}

/**
 * RFC 7518, section 4.7, and draft-amringer-jose-chacha have the iv and the tag in the header. Aries
 * has those of XC20PKW in the encrypted key.
 */
export async function unwrapRecipient(
  wrap: Wrap,
  kek: Uint8Array,
  { header, encryptedKey }: Recipient,
): Promise<Uint8Array> {
  const isAsAries = wrap.cipher === 'XC20P' && !('iv' in header || 'tag' in header);
  if (!wrap.isAead || isAsAries) return unwrapCek(wrap, kek, encryptedKey);
  const { decrypt, nonceLength } = await aead(wrap.cipher);
  const nonce = bytesOf(header, 'iv');
  if (nonce.length !== nonceLength) throw decryptionFailed();
  return decrypt({ key: kek, nonce, ciphertext: encryptedKey, tag: bytesOf(header, 'tag') });
}
