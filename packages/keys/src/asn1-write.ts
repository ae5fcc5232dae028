// SPKI and PKCS #8, byte for byte as OpenSSL writes them. An `EC` public key is uncompressed.

import { unsupported } from '@ptk/core/internal';
import { type Curve, EC_PUBLIC_KEY } from './curves.js';
import {
  BIT_STRING,
  writeValue as der,
  INTEGER,
  OCTET_STRING,
  writeOid as oid,
  SEQUENCE,
} from './der.js';

const version = (number: number): Uint8Array => der(INTEGER, Uint8Array.of(number));
const bitString = (bytes: Uint8Array): Uint8Array => der(BIT_STRING, Uint8Array.of(0), bytes);

function algorithm(curve: Curve): Uint8Array {
  if (!curve.oid)
    throw unsupported(`ptk has no PEM or DER form of a key on ${curve.id}; use a JWK`);
  return der(SEQUENCE, ...(curve.type === 'EC' ? [oid(EC_PUBLIC_KEY)] : []), oid(curve.oid));
}

/** RFC 5480, section 2, and RFC 8410, section 4. */
export function writeSpki(curve: Curve, publicKey: Uint8Array): Uint8Array {
  return der(SEQUENCE, algorithm(curve), bitString(publicKey));
}

/** RFC 5915, section 3, and RFC 8410, section 7. Only an `EC` key holds its public key. */
export function writePkcs8(curve: Curve, secret: Uint8Array, publicKey?: Uint8Array): Uint8Array {
  const octets = der(OCTET_STRING, secret);
  const stated = publicKey ? [der(0xa1, bitString(publicKey))] : [];
  const privateKey = curve.type === 'EC' ? der(SEQUENCE, version(1), octets, ...stated) : octets;
  return der(SEQUENCE, version(0), algorithm(curve), der(OCTET_STRING, privateKey));
}
