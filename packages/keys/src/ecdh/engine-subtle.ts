import type { webcrypto as api } from 'node:crypto';
import { writePkcs8 } from '../asn1-write.js';
import type { Curve } from '../curves.js';
import { subtle } from '../subtle.js';
import type { Engine, Party } from './engine.js';

const algorithmOf = ({ id, type }: Curve): api.EcKeyAlgorithm | api.Algorithm =>
  type === 'EC' ? { name: 'ECDH', namedCurve: id } : { name: id };

function party(curve: Curve, secret: api.CryptoKey, publicKey: Uint8Array): Party {
  const algorithm = algorithmOf(curve);
  return {
    publicKey,
    async agree(peer) {
      const imported = await subtle().importKey('raw', peer, algorithm, true, []);
      const params = { name: algorithm.name, public: imported };
      return new Uint8Array(await subtle().deriveBits(params, secret, 8 * curve.size));
    },
  };
}

export const webcrypto: Engine = {
  async generate(curve) {
    const pair = await subtle().generateKey(algorithmOf(curve), false, ['deriveBits']);
    const { privateKey, publicKey } = pair as api.CryptoKeyPair;
    return party(curve, privateKey, new Uint8Array(await subtle().exportKey('raw', publicKey)));
  },

  async load(curve, secret, publicKey) {
    const der = writePkcs8(curve, secret, publicKey);
    const key = await subtle().importKey('pkcs8', der, algorithmOf(curve), false, ['deriveBits']);
    return party(curve, key, publicKey);
  },
};
