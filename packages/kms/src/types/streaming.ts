// aes_gcm_hkdf_streaming.proto and aes_ctr_hmac_streaming.proto.
//
//     header  headerLength(1) || salt(derived key size) || noncePrefix(7)
//     keys    HKDF(key, salt, info = associated data)
//     nonce   noncePrefix || index(4) || isLast(1), and for CTR four zero bytes

import { loadAead } from '@ptk/cipher';
import { equalBytes, randomBytes } from '@ptk/core';
import { decryptionFailed } from '@ptk/core/internal';
import type { KeyTypeFor, RawStreamingAead, Segments } from '../key-type.js';
import { type Decoded, message } from '../proto.js';
import { aesBits, checked, inRange, SHA256, symmetric, TINK, template } from './common.js';
import { loadHash } from './hashes.js';
import { HmacParams, loadHmac } from './hmac.js';

/** The two types have the same messages, except that GCM has no `mac`. */
const Params = message('streaming parameters', {
  segmentSize: [1, 'uint32'],
  derivedKeySize: [2, 'uint32'],
  hash: [3, 'uint32'],
  mac: [4, HmacParams],
});
const Key = message('streaming key', {
  version: [1, 'uint32'],
  params: [2, 'bytes'],
  secret: [3, 'bytes'],
});
const Format = message('streaming key format', {
  params: [1, 'bytes'],
  keySize: [2, 'uint32'],
  version: [3, 'uint32'],
});

const NONCE_PREFIX = 7;
/** The most that a cipher takes in one call. */
const MAX_SEGMENT = 2 ** 30;

type NonceOf = (length: number, index: number, isLast: boolean) => Uint8Array;

interface Mode {
  readonly tagLength: number;
  /** How many bytes HKDF must give. */
  readonly keyLength: number;
  segments(keys: Uint8Array, nonceOf: NonceOf): Segments;
}

async function gcm({ derivedKeySize }: Decoded<typeof Params>): Promise<Mode> {
  const cipher = await loadAead(`aes-${aesBits(derivedKeySize)}-gcm`);
  return {
    tagLength: 16,
    keyLength: derivedKeySize,
    segments: (key, nonceOf) => ({
      async seal(plaintext, ...place) {
        const sealed = await cipher.encrypt({ key, nonce: nonceOf(12, ...place), plaintext });
        return [sealed.ciphertext, sealed.tag];
      },
      open(segment, ...place) {
        const [ciphertext, tag] = [segment.subarray(0, -16), segment.subarray(-16)];
        return cipher.decrypt({ key, nonce: nonceOf(12, ...place), ciphertext, tag });
      },
    }),
  };
}

async function ctrHmac({ derivedKeySize, mac }: Decoded<typeof Params>): Promise<Mode> {
  aesBits(derivedKeySize);
  const [{ ctr }, hmac] = await Promise.all([import('@ptk/cipher/aes'), loadHmac(mac)]);
  return {
    tagLength: mac.tagSize,
    keyLength: derivedKeySize + 32,
    segments(keys, nonceOf) {
      const [aesKey, macKey] = [keys.subarray(0, derivedKeySize), keys.subarray(derivedKeySize)];
      return {
        seal(plaintext, ...place) {
          const iv = nonceOf(16, ...place);
          const ciphertext = ctr(aesKey, iv, plaintext);
          return [ciphertext, hmac(macKey, iv, ciphertext)];
        },
        open(segment, ...place) {
          const iv = nonceOf(16, ...place);
          const ciphertext = segment.subarray(0, -mac.tagSize);
          const tag = segment.subarray(-mac.tagSize);
          if (!equalBytes(hmac(macKey, iv, ciphertext), tag)) throw decryptionFailed();
          return ctr(aesKey, iv, ciphertext);
        },
      };
    },
  };
}

async function load(key: Uint8Array, loadMode: typeof gcm): Promise<RawStreamingAead> {
  const { secret, params: encoded } = checked(Key.decode(key));
  const params = Params.decode(encoded);
  const { tagLength, keyLength, segments } = await loadMode(params);
  const { hkdf } = await loadHash(params.hash);
  const headerLength = 1 + params.derivedKeySize + NONCE_PREFIX;
  inRange('key size', secret.length, params.derivedKeySize);
  inRange('segment size', params.segmentSize, headerLength + tagLength + 1, MAX_SEGMENT);
  return {
    headerLength,
    segmentSize: params.segmentSize,
    tagLength,
    createHeader: () => randomBytes(headerLength).with(0, headerLength),
    start(header, info) {
      if (header[0] !== headerLength) throw decryptionFailed();
      const salt = header.subarray(1, -NONCE_PREFIX);
      const noncePrefix = header.slice(-NONCE_PREFIX);
      return segments(hkdf({ secret, salt, info, length: keyLength }), (length, index, isLast) => {
        const nonce = new Uint8Array(length);
        nonce.set(noncePrefix);
        nonce.set([index >>> 24, index >>> 16, index >>> 8, index, isLast ? 1 : 0], NONCE_PREFIX);
        return nonce;
      });
    },
  };
}

function streaming(
  name: string,
  label: string,
  loadMode: typeof gcm,
  mac?: Decoded<typeof HmacParams>,
): KeyTypeFor<'streaming-aead'> {
  const sized = (keySize: number, segmentSize: number) => {
    const params = Params.encode({ segmentSize, derivedKeySize: keySize, hash: SHA256, mac });
    return template(Format.encode({ params, keySize }), 'RAW');
  };
  return {
    typeUrl: TINK + name,
    purpose: 'streaming-aead',
    templates: {
      [`AES128_${label}_4KB`]: sized(16, 2 ** 12),
      [`AES128_${label}_1MB`]: sized(16, 2 ** 20),
      [`AES256_${label}_4KB`]: sized(32, 2 ** 12),
      [`AES256_${label}_1MB`]: sized(32, 2 ** 20),
    },
    ...symmetric((format, take) => {
      const { params, keySize } = checked(Format.decode(format));
      return Key.encode({ params, secret: take(keySize) });
    }),
    formatOf(key) {
      const { params, secret } = Key.decode(key);
      return Format.encode({ params, keySize: secret.length });
    },
    load: (key) => load(key, loadMode),
  };
}

export const aesGcmStreaming = streaming('AesGcmHkdfStreamingKey', 'GCM_HKDF', gcm);
export const aesCtrHmacStreaming = streaming('AesCtrHmacStreamingKey', 'CTR_HMAC_SHA256', ctrHmac, {
  hash: SHA256,
  tagSize: 32,
});
