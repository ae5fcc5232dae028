// RFC 7517; RFC 7518, section 6.2, for EC keys; RFC 8037, section 2, for OKP keys.

import { concatBytes, parseBase64, toBase64Url, utf8ToBytes } from '@ptk/core';
import { invalidKey, unsupported } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { type Curve, type CurveName, getCurve } from './curves.js';
import { fixedWidth, type KeyMaterial, type KeyMetadata, NOT_RSA } from './material.js';

export interface Jwk extends KeyMetadata {
  readonly kty: 'OKP' | 'EC';
  readonly crv: CurveName;
  readonly x: string;
  readonly y?: string;
  readonly d?: string;
}

type Members = Readonly<Record<string, unknown>>;

const isString = (value: unknown): boolean => typeof value === 'string';

const METADATA: Record<keyof KeyMetadata, (value: unknown) => boolean> = {
  alg: isString,
  kid: isString,
  use: isString,
  key_ops: (value) => Array.isArray(value) && value.every(isString),
  ptk: Number.isInteger,
};

export function parseJwk(value: object): KeyMaterial {
  const jwk = onlyKey(value as Members);
  if (jwk.kty === 'RSA') throw unsupported(NOT_RSA);
  if (jwk.kty === 'oct')
    throw unsupported('this is a symmetric key; an elliptic-curve key is needed');
  if (typeof jwk.kty === 'string' && !/^(EC|OKP)$/i.test(jwk.kty))
    throw unsupported('ptk does not have this "kty"');
  if (jwk.kty !== 'EC' && jwk.kty !== 'OKP') throw invalidKey('a JWK needs "kty": "EC" or "OKP"');
  if (jwk.crv === undefined) throw invalidKey('the JWK has no "crv"');
  const curve = getCurve(jwk.crv);
  // Aries gives a key on BLS12-381 the other type.
  if (jwk.kty !== curve.type && curve.id !== 'BLS12381G2')
    throw invalidKey(`a JWK on ${curve.id} needs "kty": "${curve.type}"`);

  const member = (name: string): Uint8Array => readMember(jwk, name, curve);
  const secret = jwk.d === undefined ? undefined : member('d');
  const metadata = readMetadata(jwk);
  if (secret && jwk.x === undefined && jwk.y === undefined) {
    return { curve, secret, publicKeys: [], metadata };
  }
  const x = member('x');
  const publicKey = curve.type === 'EC' ? concatBytes(Uint8Array.of(4), x, member('y')) : x;
  return { curve, secret, publicKeys: [publicKey], metadata };
}

/** An `EC` public key is uncompressed. */
export function writeJwk(curve: Curve, publicKey: Uint8Array, secret?: Uint8Array): Jwk {
  const coordinate = (i: number): string =>
    toBase64Url(publicKey.subarray(1 + i * curve.size, 1 + (i + 1) * curve.size));
  return {
    kty: curve.type,
    crv: curve.id,
    ...(curve.type === 'EC'
      ? { x: coordinate(0), y: coordinate(1) }
      : { x: toBase64Url(publicKey) }),
    ...(secret && { d: toBase64Url(secret) }),
  };
}

/** RFC 7638, section 3, with SHA-256. */
export function thumbprintOf({ crv, kty, x, y }: Jwk): string {
  return toBase64Url(getHash('sha256').digest(utf8ToBytes(JSON.stringify({ crv, kty, x, y }))));
}

/** The members of a JWK set (RFC 7517, section 5) or of a bare list. Undefined for anything else. */
export function membersOfSet(value: object): unknown[] | undefined {
  const { kty, keys } = value as Members;
  if (Array.isArray(value)) return value;
  return kty === undefined && Array.isArray(keys) ? keys : undefined;
}

function onlyKey(value: Members): Members {
  const members = membersOfSet(value) ?? [value];
  if (members.length === 1) return (members[0] ?? {}) as Members;
  throw invalidKey(`this JWK set holds ${members.length} keys; give one of them`);
}

function readMember(jwk: Members, name: string, curve: Curve): Uint8Array {
  const { id, type } = curve;
  const size = (name === 'x' && curve.publicSize) || curve.size;
  const text = jwk[name];
  if (text === undefined) throw invalidKey(`the JWK has no "${name}"`);
  const decoded = typeof text === 'string' ? parseBase64(text) : undefined;
  if (!decoded) throw invalidKey(`the JWK's "${name}" is not base64url`);
  const bytes = type === 'EC' ? fixedWidth(decoded, size) : decoded;
  if (bytes.length !== size) {
    throw invalidKey(`the JWK's "${name}" must be ${size} bytes on ${id}, not ${bytes.length}`);
  }
  return bytes;
}

export function readMetadata(jwk: Members): KeyMetadata {
  const metadata: Record<string, unknown> = {};
  for (const [name, isValid] of Object.entries(METADATA)) {
    const value = jwk[name];
    if (value === undefined || value === null) continue;
    if (!isValid(value)) throw invalidKey(`the JWK's "${name}" has the wrong type`);
    metadata[name] = Array.isArray(value) ? Object.freeze([...value]) : value;
  }
  return metadata;
}
