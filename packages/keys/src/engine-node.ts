import { createECDH, createPrivateKey, createPublicKey, ECDH } from 'node:crypto';
import { writePkcs8 } from './asn1-write.js';
import type { Engine } from './engine.js';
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
    const key = writePkcs8(curve, secret) as Buffer;
    const publicKey = createPublicKey(createPrivateKey({ key, format: 'der', type: 'pkcs8' }));
    return new Uint8Array(publicKey.export({ format: 'der', type: 'spki' }).subarray(-curve.size));
  },

  async decompress(curve, point) {
    return new Uint8Array(ECDH.convertKey(point, opensslName(curve)) as Buffer);
  },
};
