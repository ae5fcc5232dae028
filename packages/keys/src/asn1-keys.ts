// SPKI, PKCS #8 and SEC 1, told apart by their structure.

import { toHex } from '@ptk/core';
import { invalidKey, unsupported } from '@ptk/core/internal';
import { CURVES, type Curve, EC_PUBLIC_KEY } from './curves.js';
import {
  BIT_STRING,
  INTEGER,
  OBJECT_IDENTIFIER,
  OCTET_STRING,
  readSequence,
  readSingle,
  readValues,
  SEQUENCE,
  type Value,
} from './der.js';
import {
  fixedWidth,
  type KeyMaterial,
  NOT_CERTIFICATE,
  NOT_ENCRYPTED,
  NOT_RSA,
} from './material.js';

const PKCS_1 = '2a864886f70d0101';

const malformed = (format: string): Error => invalidKey(`the ${format} key is malformed`);

/** Undefined if the bytes have the outline of no key. `curve` serves a SEC 1 key that names none. */
export function parseDer(bytes: Uint8Array, curve?: Curve): KeyMaterial | undefined {
  const members = readSequence(bytes) ?? [];
  const [first, second] = members;
  if (first?.tag === SEQUENCE) {
    if (second?.tag === BIT_STRING) return subjectPublicKeyInfo(first, second, members.slice(2));
    if (second?.tag === OCTET_STRING) throw unsupported(NOT_ENCRYPTED);
    if (second?.tag === SEQUENCE) throw unsupported(NOT_CERTIFICATE);
  } else if (first?.tag === INTEGER) {
    if (second?.tag === SEQUENCE) return oneAsymmetricKey(first, second, members.slice(2));
    if (second?.tag === OCTET_STRING) return ecPrivateKey(members, curve);
    if (second?.tag === INTEGER) throw unsupported(NOT_RSA);
  }
  return undefined;
}

/** RFC 5480, section 2, and RFC 8410, section 4. */
function subjectPublicKeyInfo(algorithm: Value, key: Value, rest: Value[]): KeyMaterial {
  const curve = curveOfAlgorithm(algorithm, 'SPKI');
  if (rest.length > 0) throw malformed('SPKI');
  return { curve, publicKeys: [wholeBytes(key.contents, 'SPKI')] };
}

/** RFC 5958, section 2, and RFC 8410, section 7. */
function oneAsymmetricKey(version: Value, algorithm: Value, rest: Value[]): KeyMaterial {
  const curve = curveOfAlgorithm(algorithm, 'PKCS #8');
  const privateKey = take(rest, OCTET_STRING);
  take(rest, 0xa0); // attributes
  // The tag is implicit, but Rust's ring long wrote it as explicit.
  const explicit = take(rest, 0xa1);
  const publicKey = explicit ? (readSingle(explicit, BIT_STRING) ?? explicit) : take(rest, 0x81);
  if (!['00', '01'].includes(toHex(version.contents)) || !privateKey || rest.length > 0) {
    throw malformed('PKCS #8');
  }
  const publicKeys = publicKey ? [wholeBytes(publicKey, 'PKCS #8')] : [];
  if (curve.type === 'OKP') {
    const secret = readSingle(privateKey, OCTET_STRING);
    if (!secret) throw malformed('PKCS #8');
    return { curve, secret, publicKeys };
  }
  const inner = ecPrivateKey(readSequence(privateKey) ?? [], curve);
  if (inner.curve !== curve)
    throw invalidKey(`the key names both ${curve.id} and ${inner.curve.id}`);
  return { ...inner, publicKeys: [...publicKeys, ...inner.publicKeys] };
}

/** RFC 5915, section 3. */
function ecPrivateKey(members: Value[], assumed: Curve | undefined): KeyMaterial {
  const version = take(members, INTEGER);
  const secret = take(members, OCTET_STRING);
  const parameters = take(members, 0xa0);
  const publicKey = take(members, 0xa1);
  if (!version || toHex(version) !== '01' || !secret || members.length > 0) {
    throw malformed('SEC 1');
  }
  const curve = parameters ? namedCurve(readValues(parameters) ?? [], 'SEC 1') : assumed;
  if (curve?.type !== 'EC') throw invalidKey('the SEC 1 key does not name its curve');
  return {
    curve,
    secret: fixedWidth(secret, curve.size),
    publicKeys: publicKey ? [wholeBytes(readSingle(publicKey, BIT_STRING), 'SEC 1')] : [],
  };
}

function curveOfAlgorithm(algorithm: Value, format: string): Curve {
  const [identifier, ...parameters] = readValues(algorithm.contents) ?? [];
  if (identifier?.tag !== OBJECT_IDENTIFIER) throw malformed(format);
  const oid = toHex(identifier.contents);
  if (oid === EC_PUBLIC_KEY) return namedCurve(parameters, format);
  if (oid.startsWith(PKCS_1)) throw unsupported(NOT_RSA);
  const curve = findCurve('OKP', oid);
  if (parameters.length > 0) throw malformed(format);
  return curve;
}

function namedCurve([parameters, extra]: Value[], format: string): Curve {
  if (parameters?.tag === SEQUENCE) {
    throw unsupported(
      "the key spells out its curve's parameters; name the curve instead: " +
        'openssl ec -in KEY -param_enc named_curve',
    );
  }
  if (parameters?.tag !== OBJECT_IDENTIFIER || extra) throw malformed(format);
  return findCurve('EC', toHex(parameters.contents));
}

function findCurve(type: Curve['type'], oid: string): Curve {
  const curve = CURVES.find((known) => known.type === type && known.oid === oid);
  if (curve) return curve;
  const names = CURVES.flatMap((known) => (known.oid ? known.id : []));
  throw unsupported(`the key is on none of ${names.join(', ')}`);
}

/** Removes the first member and returns its contents, if it has this tag. */
function take(members: Value[], tag: number): Uint8Array | undefined {
  return members[0]?.tag === tag ? members.shift()?.contents : undefined;
}

/** A bit string begins with its number of unused bits. */
function wholeBytes(bitString: Uint8Array | undefined, format: string): Uint8Array {
  if (bitString?.[0] !== 0) throw malformed(format);
  return bitString.subarray(1);
}
