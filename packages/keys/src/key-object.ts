// Secret keys as node:crypto holds them.
import { Buffer } from 'node:buffer';
import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { parseBase64Url, toBase64Url } from '@ptk/core';
import { writePkcs8 } from './asn1-write.js';
import type { Curve } from './curves.js';

/** For `OKP` curves. A JWK imports many times as fast as DER, and Node 20 reads only its `d`. */
export function secretKeyObject(curve: Curve, secret: Uint8Array): KeyObject {
  // Node would decode a short text into the pool that all small Buffers share.
  const d = toBase64Url(secret).padEnd(Buffer.poolSize, '=');
  try {
    return createPrivateKey({ key: { kty: 'OKP', crv: curve.id, x: '', d }, format: 'jwk' });
  } catch {
    // Node 26 insists on the right `x`.
    const key = writePkcs8(curve, secret) as Buffer;
    return createPrivateKey({ key, format: 'der', type: 'pkcs8' });
  }
}

export function publicKeyOf(key: KeyObject): Uint8Array {
  return parseBase64Url(createPublicKey(key).export({ format: 'jwk' }).x as string) as Uint8Array;
}
