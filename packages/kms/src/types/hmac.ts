// hmac.proto.
import type { KeyTypeFor } from '../key-type.js';
import { type Decoded, message } from '../proto.js';
import { checked, inRange, SHA256, SHA512, symmetric, TINK, template } from './common.js';
import { loadHash } from './hashes.js';

export const HmacParams = message('HmacParams', { hash: [1, 'uint32'], tagSize: [2, 'uint32'] });
export const HmacKey = message('HmacKey', {
  version: [1, 'uint32'],
  params: [2, HmacParams],
  secret: [3, 'bytes'],
});
export const HmacFormat = message('HmacKeyFormat', {
  params: [1, HmacParams],
  keySize: [2, 'uint32'],
  version: [3, 'uint32'],
});

/** HMAC, cut to the size of the tag. */
export async function loadHmac({ hash, tagSize }: Decoded<typeof HmacParams>) {
  const { size, hmac } = await loadHash(hash);
  inRange('tag size', tagSize, 10, size);
  return (key: Uint8Array, ...parts: Uint8Array[]) => hmac(key, ...parts).slice(0, tagSize);
}

const sized = (hash: number, keySize: number, bits: number) =>
  template(HmacFormat.encode({ params: { hash, tagSize: bits / 8 }, keySize }));

export const hmac = {
  typeUrl: `${TINK}HmacKey`,
  purpose: 'mac',
  templates: {
    HMAC_SHA256_128BITTAG: sized(SHA256, 32, 128),
    HMAC_SHA256_256BITTAG: sized(SHA256, 32, 256),
    HMAC_SHA512_128BITTAG: sized(SHA512, 64, 128),
    HMAC_SHA512_256BITTAG: sized(SHA512, 64, 256),
    HMAC_SHA512_512BITTAG: sized(SHA512, 64, 512),
  },
  ...symmetric((format, take) => {
    const { params, keySize } = checked(HmacFormat.decode(format));
    return HmacKey.encode({ params, secret: take(keySize) });
  }),
  formatOf(key) {
    const { params, secret } = HmacKey.decode(key);
    return HmacFormat.encode({ params, keySize: secret.length });
  },
  async load(key) {
    const { params, secret } = checked(HmacKey.decode(key));
    inRange('key size', secret.length, 16);
    const tagOf = await loadHmac(params);
    return { compute: (data) => tagOf(secret, data) };
  },
} satisfies KeyTypeFor<'mac'>;
