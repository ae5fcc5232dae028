// ecdsa.proto. Aries' secp256k1 keys have the same messages, with their curve as number 2.
import type { CurveName } from '@ptk/keys';
import type { SignatureOptions } from '@ptk/keys/signature';
import type { KeyTypeFor, Prefix } from '../key-type.js';
import { type Decoded, message } from '../proto.js';
import { checked, oneOf, SHA256, SHA384, SHA512, TINK, template } from './common.js';
import { ecKey } from './ec-key.js';
import { keyPair, NIST_CURVES } from './key-pair.js';
import { signatureHalves } from './signature.js';

const Params = message('EcdsaParams', {
  hash: [1, 'uint32'],
  curve: [2, 'uint32'],
  encoding: [3, 'uint32'],
});
const Format = message('EcdsaKeyFormat', { params: [2, Params], version: [3, 'uint32'] });

const P1363 = 1;
const DER = 2;
const ENCODINGS = { [P1363]: 'ieee-p1363', [DER]: 'der' } as const;

/** The hashes that Tink allows on each curve, and the names of the pairs in JOSE. */
const HASHES: Record<string, Record<number, [SignatureOptions['hash'], alg?: string]>> = {
  'P-256': { [SHA256]: ['sha256', 'ES256'] },
  'P-384': { [SHA384]: ['sha384', 'ES384'], [SHA512]: ['sha512'] },
  'P-521': { [SHA512]: ['sha512', 'ES512'] },
  secp256k1: { [SHA256]: ['sha256', 'ES256K'] },
};

function ecdsaOn(
  name: string,
  curves: Record<number, CurveName>,
  templates: KeyTypeFor<'signature'>['templates'],
) {
  function read(params: Decoded<typeof Params>) {
    const curve = oneOf('curve', curves, params.curve);
    const [hash, alg] = oneOf(`hash type on ${curve}`, HASHES[curve] ?? {}, params.hash);
    const encoding = oneOf('signature encoding', ENCODINGS, params.encoding);
    return { params, curve, alg, options: { hash, encoding } };
  }

  return keyPair<'signature', ReturnType<typeof read>>({
    ...signatureHalves,
    name: TINK + name,
    templates,
    ...ecKey(Params, Format, read),
    readFormat: (format) => read(checked(Format.decode(format)).params),
    takesAlg: (params, alg) => alg === params.alg,
  });
}

const on = (curve: number, hash: number, encoding: number, prefix?: Prefix) =>
  template(Format.encode({ params: { hash, curve, encoding } }), prefix);

export const ecdsa = ecdsaOn('Ecdsa', NIST_CURVES, {
  ECDSA_P256_SHA256_DER: on(2, SHA256, DER),
  ECDSA_P256_SHA256_IEEE_P1363: on(2, SHA256, P1363),
  ECDSA_P384_SHA384_DER: on(3, SHA384, DER),
  ECDSA_P384_SHA384_IEEE_P1363: on(3, SHA384, P1363),
  ECDSA_P384_SHA512_DER: on(3, SHA512, DER),
  ECDSA_P521_SHA512_DER: on(4, SHA512, DER),
  ECDSA_P521_SHA512_IEEE_P1363: on(4, SHA512, P1363),
  // The names in Tink for Java, which leave some of the parameters unsaid.
  ECDSA_P256: on(2, SHA256, DER),
  ECDSA_P256_RAW: on(2, SHA256, P1363, 'RAW'),
  ECDSA_P256_IEEE_P1363: on(2, SHA256, P1363),
  ECDSA_P256_IEEE_P1363_WITHOUT_PREFIX: on(2, SHA256, P1363, 'RAW'),
  ECDSA_P384: on(3, SHA512, DER),
  ECDSA_P384_SHA384: on(3, SHA384, DER),
  ECDSA_P384_SHA512: on(3, SHA512, DER),
  ECDSA_P384_IEEE_P1363: on(3, SHA512, P1363),
  ECDSA_P521: on(4, SHA512, DER),
  ECDSA_P521_IEEE_P1363: on(4, SHA512, P1363),
});

export const secp256k1 = ecdsaOn(
  'secp256k1',
  { 2: 'secp256k1' },
  {
    ECDSA_SECP256K1_DER: on(2, SHA256, DER),
    ECDSA_SECP256K1_IEEE_P1363: on(2, SHA256, P1363),
  },
);
