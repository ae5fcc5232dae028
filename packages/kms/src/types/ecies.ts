// ecies_aead_hkdf.proto: ephemeral point || DEM(plaintext), under HKDF(point || shared x, context).

import { concatBytes } from '@ptk/core';
import { unsupported } from '@ptk/core/internal';
import type { Jwk } from '@ptk/keys';
import { join, NONE } from '../primitives/common.js';
import { type Decoded, message } from '../proto.js';
import { aesCtrHmac } from './aes-ctr-hmac.js';
import { aesSiv } from './aes-siv.js';
import { KeyTemplate, oneOf, SHA256, secretSize, TINK, template } from './common.js';
import { ecKey } from './ec-key.js';
import { loadHash } from './hashes.js';
import { coordinatesOf, FIELD_SIZES, importPublic, keyPair, NIST_CURVES } from './key-pair.js';
import { aesGcm } from './nonce-aead.js';

const Kem = message('EciesHkdfKemParams', {
  curve: [1, 'uint32'],
  hash: [2, 'uint32'],
  salt: [11, 'bytes'],
});
const Dem = message('EciesAeadDemParams', { template: [2, KeyTemplate] });
const Params = message('EciesAeadHkdfParams', {
  kem: [1, Kem],
  dem: [2, Dem],
  pointFormat: [3, 'uint32'],
});
const Format = message('EciesAeadHkdfKeyFormat', { params: [1, Params] });

const UNCOMPRESSED = 1;
const COMPRESSED = 2;
const CRUNCHY = 3;

type Point = ReturnType<typeof coordinatesOf>;

/** By EcPointFormat, the pieces of an encoded point. */
const POINT_FORMATS: Record<number, (point: Point) => Uint8Array[]> = {
  [UNCOMPRESSED]: ({ x, y }) => [Uint8Array.of(4), x, y],
  [COMPRESSED]: ({ x, y }) => [Uint8Array.of(2 + ((y.at(-1) as number) & 1)), x],
  [CRUNCHY]: ({ x, y }) => [x, y],
};

const DEMS = [aesGcm, aesCtrHmac, aesSiv];

function read(params: Decoded<typeof Params>) {
  return { params, curve: oneOf('curve', NIST_CURVES, params.kem.curve) };
}

async function loadScheme({ params: { kem, dem, pointFormat }, curve }: ReturnType<typeof read>) {
  const pieces = oneOf('point format', POINT_FORMATS, pointFormat);
  const { typeUrl, value: format } = dem.template;
  const type = DEMS.find((known) => known.typeUrl === typeUrl);
  if (!type) throw unsupported('its DEM is not AES-GCM, AES-CTR-HMAC or AES-SIV');
  const length = secretSize(type.build, format);
  // A DEM that Tink would refuse shows now, and not as a failed decryption.
  await type.load(type.generate(format));
  const { hkdf } = await loadHash(kem.hash);
  const zero = new Uint8Array(FIELD_SIZES[curve] as number);
  return {
    ...(await import('@ptk/keys/ecdh')),
    pointLength: concatBytes(...pieces({ x: zero, y: zero })).length,
    encodePoint: (jwk: Jwk) => concatBytes(...pieces(coordinatesOf(jwk))),
    cipherFor(point: Uint8Array, shared: Uint8Array, info: Uint8Array) {
      const secret = concatBytes(point, shared);
      return type.load(type.import(format, hkdf({ secret, salt: kem.salt, info, length })));
    },
  };
}

function onP256(pointFormat: number, type: (typeof DEMS)[number], name: string) {
  const { value } = (type.templates as Record<string, { value: Uint8Array }>)[name] ?? {};
  const dem = { template: { typeUrl: type.typeUrl, value, prefix: 1 } };
  return template(Format.encode({ params: { kem: { curve: 2, hash: SHA256 }, dem, pointFormat } }));
}

const GCM = [aesGcm, 'AES128_GCM'] as const;
const CTR = [aesCtrHmac, 'AES128_CTR_HMAC_SHA256'] as const;

export const ecies = keyPair<'hybrid', ReturnType<typeof read>>({
  purpose: 'hybrid',
  name: `${TINK}EciesAeadHkdf`,
  templates: {
    ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM: onP256(UNCOMPRESSED, ...GCM),
    ECIES_P256_HKDF_HMAC_SHA256_AES128_CTR_HMAC_SHA256: onP256(UNCOMPRESSED, ...CTR),
    ECIES_P256_COMPRESSED_HKDF_HMAC_SHA256_AES128_GCM: onP256(COMPRESSED, ...GCM),
    ECIES_P256_COMPRESSED_HKDF_HMAC_SHA256_AES128_CTR_HMAC_SHA256: onP256(COMPRESSED, ...CTR),
    ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM_COMPRESSED_WITHOUT_PREFIX: {
      ...onP256(COMPRESSED, ...GCM),
      prefix: 'RAW',
    },
  },
  ...ecKey(Params, Format, read),
  readFormat: (format) => read(Format.decode(format).params),
  use: 'enc',
  takesAlg: () => false,

  async secretHalf(params, key) {
    const { pointLength, sharedSecret, cipherFor } = await loadScheme(params);
    return {
      async decrypt(sealed, context) {
        // The length tells importKey the format.
        const point = sealed.subarray(0, pointLength);
        const shared = await sharedSecret(key, await importPublic(key.curve, point));
        return (await cipherFor(point, shared, context)).decrypt(
          sealed.subarray(pointLength),
          NONE,
        );
      },
    };
  },

  async publicHalf(params, key) {
    const { ephemeralKey, encodePoint, cipherFor } = await loadScheme(params);
    return {
      async encrypt(plaintext, context) {
        const ephemeral = await ephemeralKey(key.curve);
        const point = encodePoint(ephemeral.jwk);
        const cipher = await cipherFor(point, await ephemeral.sharedSecret(key), context);
        return join(point, await cipher.encrypt(plaintext, NONE));
      },
    };
  },
});
