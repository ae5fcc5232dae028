// Wrapping a CEK under an agreed key. With XC20PKW the result is iv || ciphertext || tag.
import { concatBytes, decryptionFailed } from '@ptk/core';
import type { Ecdh } from './algorithms.js';
import { aead, keyWrap } from './ciphers.js';
import type { Randomness } from './randomness.js';

type Wrap = NonNullable<Ecdh['wrap']>;

const IV = 24;
const TAG = 16;

export const isXChaCha = ({ wrap }: Ecdh): boolean => wrap?.cipher === 'XC20P';

export async function wrapCek(
  alg: Ecdh,
  kek: Uint8Array,
  cek: Uint8Array,
  random: Randomness,
): Promise<Uint8Array> {
  const { cipher } = alg.wrap as Wrap;
  if (!isXChaCha(alg)) return (await keyWrap(cipher)).wrap({ kek, key: cek });
  const nonce = random.bytes(IV, 'wrapIv');
  const { ciphertext, tag } = await (await aead(cipher)).encrypt({
    key: kek,
    nonce,
    plaintext: cek,
  });
  return concatBytes(nonce, ciphertext, tag);
}

export async function unwrapCek(
  alg: Ecdh,
  kek: Uint8Array,
  wrapped: Uint8Array,
): Promise<Uint8Array> {
  const { cipher } = alg.wrap as Wrap;
  if (!isXChaCha(alg)) return (await keyWrap(cipher)).unwrap({ kek, wrapped });
  if (wrapped.length <= IV + TAG) throw decryptionFailed();
  const { iv, ciphertext, tag } = splitXChaCha(wrapped);
  return (await aead(cipher)).decrypt({ key: kek, nonce: iv, ciphertext, tag });
}

/** draft-amringer-jose-chacha has the first and the last as header parameters. */
export const splitXChaCha = (wrapped: Uint8Array) => ({
  iv: wrapped.subarray(0, IV),
  ciphertext: wrapped.subarray(IV, -TAG),
  tag: wrapped.subarray(-TAG),
});

export function joinXChaCha(iv: Uint8Array, ciphertext: Uint8Array, tag: Uint8Array): Uint8Array {
  if (iv.length !== IV || tag.length !== TAG) throw decryptionFailed();
  return concatBytes(iv, ciphertext, tag);
}
