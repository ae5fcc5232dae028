import type { Cipher } from '@noble/ciphers/utils.js';
import { concatBytes } from '@ptk/core';
import { type AeadCore, type Engine, orUndefined } from './engine.js';

const aes = () => import('@noble/ciphers/aes.js');

function aead(create: (key: Uint8Array, nonce: Uint8Array, aad: Uint8Array) => Cipher): AeadCore {
  return {
    seal(key, nonce, aad, plaintext) {
      const sealed = create(key, nonce, aad).encrypt(plaintext);
      return [sealed.subarray(0, -16), sealed.slice(-16)];
    },
    open: (key, nonce, aad, ciphertext, tag) =>
      orUndefined(() => create(key, nonce, aad).decrypt(concatBytes(ciphertext, tag))),
  };
}

export const noble: Engine = {
  gcm: async () => aead((await aes()).gcm),

  gcmSiv: async () => aead((await aes()).gcmsiv),

  async cbc(_, name) {
    const [{ cbc }, { hmac }, { [name]: hash }] = await Promise.all([
      aes(),
      import('@noble/hashes/hmac.js'),
      import('@noble/hashes/sha2.js'),
    ]);
    return {
      encrypt: (key, iv, plaintext) => cbc(key, iv).encrypt(plaintext),
      decrypt: (key, iv, ciphertext) => orUndefined(() => cbc(key, iv).decrypt(ciphertext)),
      hmac: (key, parts) =>
        parts.reduce((state, part) => state.update(part), hmac.create(hash, key)).digest(),
    };
  },

  chacha: async () => aead((await import('@noble/ciphers/chacha.js')).chacha20poly1305),

  xchacha: async () => aead((await import('@noble/ciphers/chacha.js')).xchacha20poly1305),

  async keyWrap() {
    const { aeskw } = await aes();
    return {
      wrap: (kek, key) => aeskw(kek).encrypt(key),
      unwrap: (kek, wrapped) => orUndefined(() => aeskw(kek).decrypt(wrapped)),
    };
  },
};
