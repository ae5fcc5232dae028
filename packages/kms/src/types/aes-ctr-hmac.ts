// aes_ctr_hmac_aead.proto: iv || ciphertext || HMAC(ad || iv || ciphertext || bits of ad(8)).

import { equalBytes, randomBytes } from '@ptk/core';
import { decryptionFailed, integerToBytes } from '@ptk/core/internal';
import type { KeyTypeFor } from '../key-type.js';
import { message } from '../proto.js';
import { aesBits, checked, inRange, SHA256, symmetric, TINK, template } from './common.js';
import { HmacFormat, HmacKey, loadHmac } from './hmac.js';

const CtrParams = message('AesCtrParams', { ivSize: [1, 'uint32'] });
const CtrKey = message('AesCtrKey', {
  version: [1, 'uint32'],
  params: [2, CtrParams],
  secret: [3, 'bytes'],
});
const CtrFormat = message('AesCtrKeyFormat', { params: [1, CtrParams], keySize: [2, 'uint32'] });
const Key = message('AesCtrHmacAeadKey', {
  version: [1, 'uint32'],
  aes: [2, CtrKey],
  mac: [3, HmacKey],
});
const Format = message('AesCtrHmacAeadKeyFormat', { aes: [1, CtrFormat], mac: [2, HmacFormat] });

const sized = (size: number) =>
  template(
    Format.encode({
      aes: { params: { ivSize: 16 }, keySize: size },
      mac: { params: { hash: SHA256, tagSize: size }, keySize: 32 },
    }),
  );

export const aesCtrHmac = {
  typeUrl: `${TINK}AesCtrHmacAeadKey`,
  purpose: 'aead',
  templates: { AES128_CTR_HMAC_SHA256: sized(16), AES256_CTR_HMAC_SHA256: sized(32) },
  ...symmetric((format, take) => {
    const { aes, mac } = Format.decode(format);
    return Key.encode({
      aes: { params: aes.params, secret: take(aes.keySize) },
      mac: { params: mac.params, secret: take(checked(mac).keySize) },
    });
  }),

  formatOf(key) {
    const { aes, mac } = Key.decode(key);
    return Format.encode({
      aes: { params: aes.params, keySize: aes.secret.length },
      mac: { params: mac.params, keySize: mac.secret.length },
    });
  },

  async load(key) {
    const { aes, mac } = checked(Key.decode(key));
    aesBits(checked(aes).secret.length);
    inRange('HMAC key size', checked(mac).secret.length, 16);
    const ivSize = inRange('IV size', aes.params.ivSize, 12, 16);
    const { tagSize } = mac.params;
    const [{ ctr }, hmac] = await Promise.all([import('@ptk/cipher/aes'), loadHmac(mac.params)]);

    function crypt(iv: Uint8Array, data: Uint8Array): Uint8Array {
      const counter = new Uint8Array(16);
      counter.set(iv);
      return ctr(aes.secret, counter, data);
    }
    const tagOf = (ad: Uint8Array, ...payload: Uint8Array[]) =>
      hmac(mac.secret, ad, ...payload, integerToBytes(8n * BigInt(ad.length), 8, 'big-endian'));

    return {
      nonceLength: ivSize,
      encrypt(plaintext, ad) {
        const iv = randomBytes(ivSize);
        const ciphertext = crypt(iv, plaintext);
        return [iv, ciphertext, tagOf(ad, iv, ciphertext)];
      },
      decrypt(sealed, ad) {
        const payload = sealed.subarray(0, -tagSize);
        if (payload.length < ivSize || !equalBytes(tagOf(ad, payload), sealed.subarray(-tagSize))) {
          throw decryptionFailed();
        }
        return crypt(payload.subarray(0, ivSize), payload.subarray(ivSize));
      },
    };
  },
} satisfies KeyTypeFor<'aead'>;
