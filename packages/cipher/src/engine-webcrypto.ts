import type { webcrypto as api } from 'node:crypto';
import { concatBytes } from '@ptk/core';
import type { Engine } from './engine.js';

const subtle = (): api.SubtleCrypto => globalThis.crypto.subtle;

const importKey = (key: Uint8Array, algorithm: string | api.HmacImportParams, use: api.KeyUsage) =>
  subtle().importKey('raw', key, algorithm, false, [use]);

/** Chromium lacks AES-192, and a page that is not a secure context lacks WebCrypto. */
async function has(name: string, keyLength: number, use: api.KeyUsage): Promise<boolean> {
  try {
    await importKey(new Uint8Array(keyLength), name, use);
    return true;
  } catch {
    return false;
  }
}

async function run(
  use: 'encrypt' | 'decrypt',
  algorithm: api.AesGcmParams | api.AesCbcParams,
  key: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array> {
  const imported = await importKey(key, algorithm.name, use);
  return new Uint8Array(await subtle()[use](algorithm, imported, data));
}

const refused = (): undefined => undefined;

const gcm = (nonce: Uint8Array, aad: Uint8Array): api.AesGcmParams => ({
  name: 'AES-GCM',
  iv: nonce,
  additionalData: aad,
});

const cbc = (iv: Uint8Array): api.AesCbcParams => ({ name: 'AES-CBC', iv });

/** WebCrypto wraps keys and not bytes. An HMAC key can be of any length. */
const CARRIER = { name: 'HMAC', hash: 'SHA-256' };

export const webcrypto: Engine = {
  readsLater: true,

  async gcm(keyLength) {
    if (!(await has('AES-GCM', keyLength, 'encrypt'))) return undefined;
    return {
      async seal(key, nonce, aad, plaintext) {
        const sealed = await run('encrypt', gcm(nonce, aad), key, plaintext);
        return [sealed.subarray(0, -16), sealed.slice(-16)];
      },
      open: (key, nonce, aad, ciphertext, tag) =>
        run('decrypt', gcm(nonce, aad), key, concatBytes(ciphertext, tag)).catch(refused),
    };
  },

  async cbc(keyLength, hash) {
    if (!(await has('AES-CBC', keyLength, 'encrypt'))) return undefined;
    const hmac = { name: 'HMAC', hash: hash.replace('sha', 'SHA-') };
    return {
      encrypt: (key, iv, plaintext) => run('encrypt', cbc(iv), key, plaintext),
      decrypt: (key, iv, ciphertext) => run('decrypt', cbc(iv), key, ciphertext).catch(refused),
      async hmac(key, parts) {
        const imported = await importKey(key, hmac, 'sign');
        return new Uint8Array(await subtle().sign('HMAC', imported, concatBytes(...parts)));
      },
    };
  },

  async keyWrap(keyLength) {
    if (!(await has('AES-KW', keyLength, 'wrapKey'))) return undefined;
    return {
      async wrap(kek, key) {
        const carried = await subtle().importKey('raw', key, CARRIER, true, ['sign']);
        const wrapping = await importKey(kek, 'AES-KW', 'wrapKey');
        return new Uint8Array(await subtle().wrapKey('raw', carried, wrapping, 'AES-KW'));
      },
      async unwrap(kek, wrapped) {
        const wrapping = await importKey(kek, 'AES-KW', 'unwrapKey');
        const carried = await subtle()
          .unwrapKey('raw', wrapped, wrapping, 'AES-KW', CARRIER, true, ['sign'])
          .catch(refused);
        return carried && new Uint8Array(await subtle().exportKey('raw', carried));
      },
    };
  },
};
