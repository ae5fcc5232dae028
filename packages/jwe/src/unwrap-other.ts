// The CEK of a recipient that is not ECDH: RFC 7518, sections 4.3 to 4.5, 4.7 and 4.8.
// `jose` can only decrypt a whole message, at twice the memory, and again for each key that is tried.

import { concatBytes, utf8ToBytes } from '@ptk/core';
import { decryptionFailed, unsupported } from '@ptk/core/internal';
import type { Other } from './algorithms.js';
import { bytesOf } from './header.js';
import { unwrapRecipient } from './kek.js';
import type { Material } from './key.js';
import type { Recipient } from './message.js';

export async function unwrapOther(
  key: Exclude<Material, { type: 'ecdh' }>,
  alg: Other,
  recipient: Recipient,
): Promise<Uint8Array> {
  const { subtle } = globalThis.crypto;
  if (!subtle && key.type !== 'oct')
    throw unsupported(`${alg.id} needs WebCrypto, which needs a secure context`);
  if (key.type === 'RSA') {
    const secretKey = await (await import('./jose.js')).importRsa(key.jwk, alg, 'secret');
    const cek = await subtle
      .decrypt('RSA-OAEP', secretKey as never, recipient.encryptedKey)
      .catch(() => undefined);
    if (!cek) throw decryptionFailed();
    return new Uint8Array(cek);
  }
  if (!alg.wrap) return key.secret;
  if (!alg.pbkdf2) return unwrapRecipient(alg.wrap, key.secret, recipient);

  const salt = concatBytes(utf8ToBytes(alg.id), Uint8Array.of(0), bytesOf(recipient.header, 'p2s'));
  const params = {
    name: 'PBKDF2',
    hash: alg.pbkdf2.hash,
    salt,
    iterations: Number(recipient.header.p2c),
  };
  const password = await subtle.importKey('raw', key.secret, 'PBKDF2', false, ['deriveBits']);
  const kek = await subtle.deriveBits(params, password, 8 * alg.wrap.keyLength);
  return unwrapRecipient(alg.wrap, new Uint8Array(kek), recipient);
}
