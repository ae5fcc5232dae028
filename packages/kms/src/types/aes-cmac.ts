// aes_cmac.proto and aes_cmac_prf.proto.
import { checkLength } from '@ptk/core/internal';
import type { KeyTypeFor } from '../key-type.js';
import { message } from '../proto.js';
import { checked, inRange, symmetric, TINK, template } from './common.js';

const Params = message('AesCmacParams', { tagSize: [1, 'uint32'] });

/** The messages of the PRF are the same, without `params`. */
const Key = message('AesCmacKey', {
  version: [1, 'uint32'],
  secret: [2, 'bytes'],
  params: [3, Params],
});
const Format = message('AesCmacKeyFormat', { keySize: [1, 'uint32'], params: [2, Params] });
const PrfFormat = message('AesCmacPrfKeyFormat', {
  keySize: [1, 'uint32'],
  version: [2, 'uint32'],
});

async function loadCmac(secret: Uint8Array) {
  inRange('key size', secret.length, 32, 32);
  const { cmac } = await import('@ptk/cipher/aes');
  return (data: Uint8Array, length: number): Uint8Array => {
    checkLength('the length of AES-CMAC', length, 16);
    return cmac(secret, data).slice(0, length);
  };
}

const MAC = template(Format.encode({ keySize: 32, params: { tagSize: 16 } }));
const PRF = template(PrfFormat.encode({ keySize: 32 }), 'RAW');

export const aesCmac = {
  typeUrl: `${TINK}AesCmacKey`,
  purpose: 'mac',
  templates: { AES256_CMAC: MAC, AES_CMAC: MAC },
  ...symmetric((format, take) => {
    const { keySize, params } = Format.decode(format);
    return Key.encode({ secret: take(keySize), params });
  }),
  formatOf(key) {
    const { params, secret } = Key.decode(key);
    return Format.encode({ params, keySize: secret.length });
  },
  async load(key) {
    const { secret, params } = checked(Key.decode(key));
    const tagSize = inRange('tag size', params.tagSize, 10, 16);
    const cmac = await loadCmac(secret);
    return { compute: (data) => cmac(data, tagSize) };
  },
} satisfies KeyTypeFor<'mac'>;

export const aesCmacPrf = {
  typeUrl: `${TINK}AesCmacPrfKey`,
  purpose: 'prf',
  templates: { AES256_CMAC_PRF: PRF, AES_CMAC_PRF: PRF },
  ...symmetric((format, take) =>
    Key.encode({ secret: take(checked(PrfFormat.decode(format)).keySize) }),
  ),
  formatOf: () => PRF.value,
  load: async (key) => ({ compute: await loadCmac(checked(Key.decode(key)).secret) }),
} satisfies KeyTypeFor<'prf'>;
