// AES-GCM, AES-GCM-SIV, ChaCha20-Poly1305 and XChaCha20-Poly1305: nonce || ciphertext || tag.
import { loadAead } from '@ptk/cipher';

import type { KeyTypeFor, RawAead } from '../key-type.js';
import { message } from '../proto.js';
import { aesBits, BareFormat, checked, inRange, symmetric, TINK, template } from './common.js';

export async function withRandomNonce(id: string, key: Uint8Array): Promise<RawAead> {
  const cipher = await loadAead(id);
  inRange('key size', key.length, cipher.keyLength, cipher.keyLength);
  return cipher.withKey(key);
}

function aes(name: string, mode: string, suffix: string, versionField: number) {
  const Key = message(name, { version: [1, 'uint32'], secret: [3, 'bytes'] });
  const Format = message(`${name}Format`, {
    keySize: [2, 'uint32'],
    version: [versionField, 'uint32'],
  });
  return {
    typeUrl: TINK + name,
    purpose: 'aead',
    templates: {
      [`AES128_${suffix}`]: template(Format.encode({ keySize: 16 })),
      [`AES256_${suffix}`]: template(Format.encode({ keySize: 32 })),
    },
    ...symmetric((format, take) =>
      Key.encode({ secret: take(checked(Format.decode(format)).keySize) }),
    ),
    formatOf: (key) => Format.encode({ keySize: Key.decode(key).secret.length }),
    load(key) {
      const { secret } = checked(Key.decode(key));
      return withRandomNonce(`aes-${aesBits(secret.length)}-${mode}`, secret);
    },
  } satisfies KeyTypeFor<'aead'>;
}

function chacha(name: string, id: string, field: number) {
  const Key = message(name, { version: [1, 'uint32'], secret: [field, 'bytes'] });
  return {
    typeUrl: TINK + name,
    purpose: 'aead',
    templates: { [id.toUpperCase().replace('-', '_')]: template(new Uint8Array()) },
    ...symmetric((format, take) => {
      checked(BareFormat.decode(format));
      return Key.encode({ secret: take(32) });
    }),
    formatOf: () => new Uint8Array(),
    load: (key) => withRandomNonce(id, checked(Key.decode(key)).secret),
  } satisfies KeyTypeFor<'aead'>;
}

export const aesGcm = aes('AesGcmKey', 'gcm', 'GCM', 3);
export const aesGcmSiv = aes('AesGcmSivKey', 'gcm-siv', 'GCM_SIV', 1);
export const chacha20Poly1305 = chacha('ChaCha20Poly1305Key', 'chacha20-poly1305', 2);
export const xchacha20Poly1305 = chacha('XChaCha20Poly1305Key', 'xchacha20-poly1305', 3);
