import { createECDH, ECDH } from 'node:crypto';
import type { Engine } from './engine.js';
import { publicKeyOf, secretKeyObject } from './key-object.js';
import { opensslName } from './openssl-names.js';

export const engine: Engine = {
  async derivePublicKey(curve, secret) {
    if (curve.id === 'BLS12381G2') {
      // OpenSSL lacks the curve.
      return (await import('./engine-noble.js')).engine.derivePublicKey(curve, secret);
    }
    if (curve.type === 'EC') {
      const ecdh = createECDH(opensslName(curve));
      ecdh.setPrivateKey(secret);
      return new Uint8Array(ecdh.getPublicKey());
    }
    return publicKeyOf(secretKeyObject(curve, secret));
  },

  async decompress(curve, point) {
    return new Uint8Array(ECDH.convertKey(point, opensslName(curve)) as Buffer);
  },
};
