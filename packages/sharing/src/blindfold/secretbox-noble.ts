import { xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import type { Secretbox } from './secretbox.js';

export const loadSecretbox = (): Secretbox => ({
  seal: (key, nonce, plaintext) => xsalsa20poly1305(key, nonce).encrypt(plaintext),
  open(key, nonce, box) {
    try {
      return xsalsa20poly1305(key, nonce).decrypt(box);
    } catch {
      return undefined;
    }
  },
});
