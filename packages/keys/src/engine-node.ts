import { createECDH, createPrivateKey, createPublicKey, ECDH } from 'node:crypto';
import type { Curve } from './curves.js';
import { INTEGER, OBJECT_IDENTIFIER, OCTET_STRING, SEQUENCE } from './der.js';
import type { Engine } from './engine.js';

const OPENSSL_NAMES: Record<string, string> = {
  'P-256': 'prime256v1',
  'P-384': 'secp384r1',
  'P-521': 'secp521r1',
};

const opensslName = ({ id }: Curve): string => OPENSSL_NAMES[id] ?? id;

/** A DER value of fewer than 128 bytes. */
function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const contents = Buffer.concat(parts);
  return Buffer.concat([Buffer.of(tag, contents.length), contents]);
}

export const engine: Engine = {
  async derivePublicKey(curve, secret) {
    if (curve.type === 'EC') {
      const ecdh = createECDH(opensslName(curve));
      ecdh.setPrivateKey(secret);
      return new Uint8Array(ecdh.getPublicKey());
    }
    // RFC 8410, section 7.
    const key = der(
      SEQUENCE,
      der(INTEGER, Buffer.of(0)),
      der(SEQUENCE, der(OBJECT_IDENTIFIER, Buffer.from(curve.oid, 'hex'))),
      der(OCTET_STRING, der(OCTET_STRING, secret)),
    );
    const publicKey = createPublicKey(createPrivateKey({ key, format: 'der', type: 'pkcs8' }));
    return new Uint8Array(publicKey.export({ format: 'der', type: 'spki' }).subarray(-curve.size));
  },

  async decompress(curve, point) {
    return new Uint8Array(ECDH.convertKey(point, opensslName(curve)) as Buffer);
  },
};
