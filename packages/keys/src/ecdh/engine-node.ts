import crypto from 'node:crypto';
import { parseBase64Url } from '@ptk/core';
import type { Curve } from '../curves.js';
import { writeJwk } from '../jwk.js';
import { secretKeyObject } from '../key-object.js';
import { opensslName } from '../openssl-names.js';
import type { Engine, Party } from './engine.js';

/** An ECDH object takes a peer as bytes. Importing one as a KeyObject costs another product. */
function weierstrass(ecdh: crypto.ECDH, publicKey: Uint8Array): Party {
  return { publicKey, agree: (peer) => new Uint8Array(ecdh.computeSecret(peer)) };
}

function montgomery(curve: Curve, privateKey: crypto.KeyObject, publicKey: Uint8Array): Party {
  return {
    publicKey,
    agree(peer) {
      // A JWK imports many times as fast as DER.
      const publicKey = crypto.createPublicKey({
        key: { ...writeJwk(curve, peer) },
        format: 'jwk',
      });
      return new Uint8Array(crypto.diffieHellman({ privateKey, publicKey }));
    },
  };
}

const generateKeyPair = crypto.generateKeyPairSync as unknown as (
  type: string,
  options: object,
) => { privateKey: crypto.KeyObject; publicKey: { x: string } };

export const engine: Engine = {
  generate(curve) {
    if (curve.type === 'EC') {
      const ecdh = crypto.createECDH(opensslName(curve));
      return weierstrass(ecdh, ecdh.generateKeys());
    }
    // Exporting a generated key as a JWK afterwards can deadlock Node's garbage collector.
    const pair = generateKeyPair(opensslName(curve), { publicKeyEncoding: { format: 'jwk' } });
    return montgomery(curve, pair.privateKey, parseBase64Url(pair.publicKey.x) as Uint8Array);
  },

  load(curve, secret, publicKey) {
    if (curve.type === 'EC') {
      const ecdh = crypto.createECDH(opensslName(curve));
      ecdh.setPrivateKey(secret);
      return weierstrass(ecdh, publicKey);
    }
    return montgomery(curve, secretKeyObject(curve, secret), publicKey);
  },
};
