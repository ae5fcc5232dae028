// hmac_prf.proto and hkdf_prf.proto, whose messages differ only in the salt.
import { checkLength } from '@ptk/core/internal';
import type { KeyTypeFor } from '../key-type.js';
import { message } from '../proto.js';
import { checked, inRange, oneOf, SHA256, SHA512, symmetric, TINK, template } from './common.js';
import { loadHash } from './hashes.js';

const Params = message('PRF parameters', { hash: [1, 'uint32'], salt: [2, 'bytes'] });
const Key = message('PRF key', {
  version: [1, 'uint32'],
  params: [2, Params],
  secret: [3, 'bytes'],
});
const Format = message('PRF key format', {
  params: [1, Params],
  keySize: [2, 'uint32'],
  version: [3, 'uint32'],
});

const sized = (hash: number, keySize: number) =>
  template(Format.encode({ params: { hash }, keySize }), 'RAW');

const creation = {
  ...symmetric((format, take) => {
    const { params, keySize } = checked(Format.decode(format));
    return Key.encode({ params, secret: take(keySize) });
  }),
  formatOf(key: Uint8Array) {
    const { params, secret } = Key.decode(key);
    return Format.encode({ params, keySize: secret.length });
  },
};

export const hmacPrf = {
  typeUrl: `${TINK}HmacPrfKey`,
  purpose: 'prf',
  templates: { HMAC_SHA256_PRF: sized(SHA256, 32), HMAC_SHA512_PRF: sized(SHA512, 64) },
  ...creation,
  async load(key) {
    const { params, secret } = checked(Key.decode(key));
    inRange('key size', secret.length, 16);
    const { size, hmac } = await loadHash(params.hash);
    return {
      compute(data, length) {
        checkLength('the length of this HMAC', length, size);
        return hmac(secret, data).slice(0, length);
      },
    };
  },
} satisfies KeyTypeFor<'prf'>;

export const hkdfPrf = {
  typeUrl: `${TINK}HkdfPrfKey`,
  purpose: 'prf',
  templates: { HKDF_SHA256: sized(SHA256, 32) },
  ...creation,
  async load(key) {
    const { params, secret } = checked(Key.decode(key));
    inRange('key size', secret.length, 32);
    const { hkdf } = await loadHash(
      oneOf('hash type', { [SHA256]: SHA256, [SHA512]: SHA512 }, params.hash),
    );
    return { compute: (info, length) => hkdf({ secret, salt: params.salt, info, length }) };
  },
} satisfies KeyTypeFor<'prf'>;
