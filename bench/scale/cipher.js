import { loadAead } from '@ptk/cipher';
import { sivDecrypt, sivEncrypt } from '@ptk/cipher/aes';

const decrypting = (id, backend, size) => async () => {
  const aead = await loadAead(id, { backend });
  const key = new Uint8Array(aead.keyLength);
  const make = (length) => aead.encrypt({ key, plaintext: new Uint8Array(length) });
  return {
    size,
    make,
    read: (sealed) => aead.decrypt({ key, ...sealed }),
    over: async () => ({ ...(await make(0)), ciphertext: new Uint8Array(2 ** 30 + 32) }),
  };
};

const sivKey = new Uint8Array(64);
const none = new Uint8Array();

export const cases = {
  'AES-GCM on openssl, 4 MB': decrypting('A256GCM', 'openssl', 4e6),
  'AES-CBC-HMAC on openssl, 2 MB': decrypting('A256CBC-HS512', 'openssl', 2e6),
  'AES-CBC-HMAC on webcrypto, 2 MB': decrypting('A256CBC-HS512', 'webcrypto', 2e6),
  'AES-GCM-SIV, 200 kB': decrypting('aes-256-gcm-siv', 'noble', 2e5),
  'AES-SIV, 200 kB': async () => ({
    size: 2e5,
    make: (size) => sivEncrypt(sivKey, new Uint8Array(size), none),
    read: (ciphertext) => sivDecrypt(sivKey, ciphertext, none),
  }),
};
