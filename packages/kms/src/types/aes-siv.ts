// aes_siv.proto.
import type { KeyTypeFor } from '../key-type.js';
import { message } from '../proto.js';
import { checked, inRange, symmetric, TINK, template } from './common.js';

const Key = message('AesSivKey', { version: [1, 'uint32'], secret: [2, 'bytes'] });
const Format = message('AesSivKeyFormat', { keySize: [1, 'uint32'], version: [2, 'uint32'] });

const FORMAT = Format.encode({ keySize: 64 });

export const aesSiv = {
  typeUrl: `${TINK}AesSivKey`,
  purpose: 'deterministic-aead',
  templates: { AES256_SIV: template(FORMAT) },
  ...symmetric((format, take) =>
    Key.encode({ secret: take(checked(Format.decode(format)).keySize) }),
  ),
  formatOf: () => FORMAT,
  async load(key) {
    const { secret } = checked(Key.decode(key));
    inRange('key size', secret.length, 64, 64);
    const { sivEncrypt, sivDecrypt } = await import('@ptk/cipher/aes');
    return {
      encrypt: (plaintext, ad) => sivEncrypt(secret, plaintext, ad),
      decrypt: (ciphertext, ad) => sivDecrypt(secret, ciphertext, ad),
    };
  },
} satisfies KeyTypeFor<'deterministic-aead'>;
