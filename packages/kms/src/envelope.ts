// Tink's KMS envelope AEAD: length(4) || the DEK under the KEK || the data under the DEK.

import { concatBytes } from '@ptk/core';
import {
  assertOptions,
  checkLimit,
  decryptionFailed,
  integerToBytes,
  invalidKey,
} from '@ptk/core/internal';
import { about } from './errors.js';
import type { RawAead, Template } from './key-type.js';
import { type Aead, checkSealing, decrypted, held, join, NONE } from './primitives/common.js';
import { guarded, type Kek } from './protection.js';
import { Registry, type TypeOptions } from './registry.js';

/** Tink's limit. */
const MAX_ENCRYPTED_DEK = 4096;

/** Each message gets a key of its own, made from `template`. The KEK sees only those keys. */
export function envelopeAead(
  kek: Kek,
  template: string | Template = 'AES256_GCM',
  options: TypeOptions = {},
): Aead {
  assertOptions(options, ['types']);
  const remote = guarded(kek);
  const {
    type,
    template: { value },
  } = new Registry(options).resolve(template);
  const { generate } = type;
  if (type.purpose !== 'aead' || !generate) {
    throw invalidKey("the template of an envelope's keys must be one for an AEAD");
  }

  return {
    async encrypt(plaintext, associatedData = NONE, ...rest: never[]) {
      checkSealing('the plaintext', plaintext, associatedData, rest);
      const [data, ad] = [held(plaintext), held(associatedData)];
      let dek: Uint8Array;
      let cipher: RawAead;
      try {
        dek = await generate.call(type, value);
        cipher = await type.load(dek);
      } catch (error) {
        throw about('the new key', error);
      }
      const encryptedDek = await remote.encrypt(dek, NONE);
      if (encryptedDek.length === 0) throw invalidKey('the key-encryption key returned nothing');
      checkLimit('the encrypted key', encryptedDek.length, MAX_ENCRYPTED_DEK, 'bytes');
      const length = integerToBytes(BigInt(encryptedDek.length), 4, 'big-endian');
      return join(concatBytes(length, encryptedDek), await cipher.encrypt(data, ad));
    },

    async decrypt(ciphertext, associatedData = NONE, ...rest: never[]) {
      checkSealing('the ciphertext', ciphertext, associatedData, rest);
      const length = ciphertext.subarray(0, 4).reduce((sum, byte) => 256 * sum + byte, 0);
      if (length === 0 || length > Math.min(MAX_ENCRYPTED_DEK, ciphertext.length - 4)) {
        throw decryptionFailed();
      }
      const [payload, ad] = [held(ciphertext.subarray(4 + length)), held(associatedData)];
      const dek = await remote.decrypt(ciphertext.subarray(4, 4 + length), NONE);
      return decrypted(async () => (await type.load(dek)).decrypt(payload, ad));
    },
  };
}
