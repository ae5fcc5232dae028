// A message is an ephemeral public key, a nonce, and AES-256-GCM's ciphertext and tag. The ephemeral
// key is the associated data. Nothing in it says who sent it.

import { loadAead } from '@ptk/cipher';
import { concatBytes, utf8ToBytes } from '@ptk/core';
import { decryptionFailed, invalid, invalidKey } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { ephemeralKey, sharedSecret } from '@ptk/keys/ecdh';
import { copyOf, type KeyOrBytes, toKey, uncompressed } from './keys.js';

const [POINT, NONCE, TAG] = [65, 12, 16];
const OVERHEAD = POINT + NONCE + TAG;

const aesKey = (shared: Uint8Array): Uint8Array =>
  getHash('sha3-256').digest(utf8ToBytes('adcnet-ecies-v1'), shared);

export async function encrypt(publicKey: KeyOrBytes, data: Uint8Array): Promise<Uint8Array> {
  const plaintext = copyOf(data, 'the plaintext');
  const recipient = await toKey(publicKey, 'P-256', 'public');
  const ephemeral = await ephemeralKey('P-256');
  const key = aesKey(await ephemeral.sharedSecret(recipient));
  const point = uncompressed(ephemeral.jwk);
  const gcm = await loadAead('aes-256-gcm');
  const { nonce, ciphertext, tag } = await gcm.encrypt({ key, plaintext, associatedData: point });
  return concatBytes(point, nonce, ciphertext, tag);
}

export async function decrypt(secretKey: KeyOrBytes, data: Uint8Array): Promise<Uint8Array> {
  const message = copyOf(data, 'the message');
  const recipient = await toKey(secretKey, 'P-256', 'secret');
  if (recipient.kind !== 'secret')
    throw invalidKey('this is a public key; the secret key is needed');
  if (message.length < OVERHEAD) {
    throw invalid(`an encrypted message is at least ${OVERHEAD} bytes, not ${message.length}`);
  }
  const point = message.subarray(0, POINT);
  const ephemeral = await toKey(point, 'P-256', 'public').catch(() => undefined);
  if (!ephemeral) throw decryptionFailed();
  return (await loadAead('aes-256-gcm')).decrypt({
    key: aesKey(await sharedSecret(recipient, ephemeral)),
    nonce: message.subarray(POINT, POINT + NONCE),
    ciphertext: message.subarray(POINT + NONCE, -TAG),
    tag: message.subarray(-TAG),
    associatedData: point,
  });
}
