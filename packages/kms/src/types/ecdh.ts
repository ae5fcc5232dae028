// Aries' ecdh_aead.proto: the keys of ECDH-ES and ECDH-1PU.
import type { CurveName } from '@ptk/keys';
import { type Decoded, message } from '../proto.js';
import { ARIES, checked, KeyTemplate, oneOf, template } from './common.js';

import { coordinatesOf, importPoint, importPublic, keyPair, NIST_CURVES } from './key-pair.js';
import { aesGcm, xchacha20Poly1305 } from './nonce-aead.js';

const Wrapping = message('EcdhKwParams', { curve: [1, 'uint32'], keyType: [2, 'uint32'] });
const Content = message('EcdhAeadEncParams', { template: [1, KeyTemplate] });
const Params = message('EcdhAeadParams', {
  wrapping: [1, Wrapping],
  content: [2, Content],
  pointFormat: [3, 'uint32'],
});
const Public = message('EcdhAeadPublicKey', {
  version: [1, 'uint32'],
  params: [2, Params],
  x: [4, 'bytes'],
  y: [5, 'bytes'],
});
const Format = message('EcdhAeadKeyFormat', { params: [1, Params] });

/** Aries needs a template for the content here. A JWE names its own, so ptk does not read it. */
function on(curve: number) {
  const [keyType, typeUrl, value] =
    curve in NIST_CURVES
      ? [1, aesGcm.typeUrl, aesGcm.templates.AES256_GCM?.value]
      : [2, xchacha20Poly1305.typeUrl];
  const content = { template: { typeUrl, value, prefix: 1 } };
  const params = { wrapping: { curve, keyType }, content, pointFormat: 1 };
  return template(Format.encode({ params }), 'RAW');
}

function ecdhOn(name: string, curves: Record<number, CurveName>) {
  const read = (params: Decoded<typeof Params>) => ({
    params,
    curve: oneOf('curve', curves, params.wrapping.curve),
  });
  const templates = Object.entries(curves).map(([number, curve]) => [
    `ECDH_${curve.replace('-', '')}`,
    on(Number(number)),
  ]);

  return keyPair<'ecdh', ReturnType<typeof read>>({
    purpose: 'ecdh',
    name: ARIES + name,
    templates: Object.fromEntries(templates),
    readFormat: (format) => read(Format.decode(format).params),
    formatOf: (key) => Format.encode(Public.decode(key)),
    writePublic: ({ params }, key) => Public.encode({ params, ...coordinatesOf(key.exportJwk()) }),
    async readPublic(encoded) {
      const decoded = checked(Public.decode(encoded));
      const params = read(decoded.params);
      const { curve } = params;
      const key = curve === 'X25519' ? importPublic(curve, decoded.x) : importPoint(curve, decoded);
      return [params, await key];
    },
    use: 'enc',
    takesAlg: (_, alg) => alg.startsWith('ECDH-'),
    secretHalf: (_, key) => ({ key }),
    publicHalf: (_, key) => ({ key }),
  });
}

export const nistEcdh = ecdhOn('NistPEcdhKw', NIST_CURVES);
export const x25519Ecdh = ecdhOn('X25519EcdhKw', { 5: 'X25519' });
