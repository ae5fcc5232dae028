import { equalBytes } from '@ptk/core';
import { invalidKey } from '@ptk/core/internal';
import { engine } from '#engine';
import { writePkcs8, writeSpki } from './asn1-write.js';
import { type Curve, type CurveName, publicSizeOf } from './curves.js';
import { readFlag } from './flag.js';
import { type Jwk, parseJwk, thumbprintOf, writeJwk } from './jwk.js';
import type { KeyMaterial, KeyMetadata } from './material.js';
import { writePem } from './pem.js';
import { isSec1Point, type KeyKind } from './raw.js';

/** A checked key. Printing it does not show the secret. */
export interface Key {
  readonly curve: CurveName;
  readonly kind: KeyKind;
  /** A compressed point on the NIST curves, secp256k1 and BLS12-381; else as in RFC 8032 and 7748. */
  readonly publicKey: Uint8Array;
  readonly metadata: KeyMetadata;
  /** A big-endian scalar on the NIST curves, secp256k1 and BLS12-381; else as in RFC 8032 and 7748. */
  exportSecret(): Uint8Array;
  /** The public key and the metadata; with `secret`, the secret too. */
  exportJwk(options?: ExportOptions): Jwk;
  /** SPKI; with `secret`, PKCS #8. Neither holds the metadata, or a key on BLS12-381. */
  exportDer(options?: ExportOptions): Uint8Array;
  exportPem(options?: ExportOptions): string;
  /** RFC 7638, with SHA-256, in base64url. */
  thumbprint(): string;
  /** The public key and the metadata. */
  toPublic(): Key;
}

export interface ExportOptions {
  readonly secret?: boolean | undefined;
}

const points = new WeakMap<Key, Uint8Array>();

export async function createKey(material: KeyMaterial): Promise<Key> {
  const { curve } = material;
  const secret = material.secret && new Uint8Array(material.secret);
  const stated = await Promise.all(material.publicKeys.map((key) => checkPublicKey(curve, key)));
  const publicKey = secret ? await derivePublicKey(curve, secret) : (stated[0] as Uint8Array);
  if (!stated.every((key) => equalBytes(key, publicKey))) {
    throw invalidKey(`the public part of this ${curve.id} key does not belong to its secret part`);
  }
  return assemble(curve, publicKey, Object.freeze({ ...material.metadata }), secret);
}

/** An `EC` public key is uncompressed. */
function assemble(
  curve: Curve,
  publicKey: Uint8Array,
  metadata: KeyMetadata,
  secret?: Uint8Array,
): Key {
  const exportSecret = (): Uint8Array => {
    if (secret) return new Uint8Array(secret);
    throw invalidKey('this is a public key; the secret key is needed');
  };
  const key: Key = Object.freeze<Key>({
    curve: curve.id,
    kind: secret ? 'secret' : 'public',
    get publicKey() {
      return curve.type === 'EC' ? compress(publicKey, curve.size) : publicKey.slice();
    },
    metadata,
    exportSecret,
    exportJwk: (options) => ({
      ...writeJwk(curve, publicKey, readFlag(options, 'secret') ? exportSecret() : undefined),
      ...metadata,
    }),
    exportDer: (options) =>
      readFlag(options, 'secret')
        ? writePkcs8(curve, exportSecret(), publicKey)
        : writeSpki(curve, publicKey),
    exportPem: (options) =>
      writePem(readFlag(options, 'secret') ? 'PRIVATE KEY' : 'PUBLIC KEY', key.exportDer(options)),
    thumbprint: () => thumbprintOf(writeJwk(curve, publicKey)),
    toPublic: () => (secret ? assemble(curve, publicKey, metadata) : key),
  });
  points.set(key, publicKey);
  return key;
}

/** The public key, uncompressed on an `EC` curve. */
export function pointOf(key: Key): Uint8Array {
  return points.get(key) ?? (parseJwk(key.exportJwk()).publicKeys[0] as Uint8Array);
}

/** By its shape, so that a key from another copy of this package counts. */
export function isKey(value: unknown): value is Key {
  return typeof (value as Key | undefined)?.exportJwk === 'function';
}

async function derivePublicKey(curve: Curve, secret: Uint8Array): Promise<Uint8Array> {
  if (secret.length !== curve.size) {
    throw invalidKey(`a secret key on ${curve.id} is ${curve.size} bytes, not ${secret.length}`);
  }
  return engine.derivePublicKey(curve, secret).catch((error) => {
    if (curve.type === 'OKP' && curve.id !== 'BLS12381G2') throw error;
    throw invalidKey(`a secret key on ${curve.id} must be above 0 and below the group order`);
  });
}

/** Which points an `OKP` key may be differs between schemes, so each scheme checks that. */
async function checkPublicKey(curve: Curve, key: Uint8Array): Promise<Uint8Array> {
  if (curve.type === 'OKP') {
    const size = publicSizeOf(curve);
    if (key.length === size) return new Uint8Array(key);
    throw invalidKey(`a public key on ${curve.id} is ${size} bytes, not ${key.length}`);
  }
  const point =
    isSec1Point(key, curve.size) && (await engine.decompress(curve, key).catch(() => undefined));
  if (!point) throw invalidKey(`the public key is not a point on ${curve.id}`);
  return point;
}

function compress(point: Uint8Array, size: number): Uint8Array {
  return point.subarray(0, 1 + size).with(0, 2 + ((point.at(-1) as number) & 1));
}
