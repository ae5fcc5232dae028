// The did:key Method v0.9: "did:key Identifier Syntax" and "Derive Encryption Key Algorithm".

import { concatBytes, equalBytes, parseBase64Url } from '@ptk/core';
import { checkLimit, invalidKey, unsupported } from '@ptk/core/internal';
import { base58 } from '@scure/base';
import { CURVES, type Curve, getCurve, publicSizeOf } from './curves.js';
import { readFlag } from './flag.js';
import { createKey, isKey, type Key } from './key.js';
import type { KeyMaterial } from './material.js';

const PREFIX = 'did:key:';
const MAX_LENGTH = 1024;

/** An unsigned varint. Every code here takes two bytes. */
const header = ({ multicodec }: Curve): Uint8Array =>
  Uint8Array.of(0x80 | (multicodec & 0x7f), multicodec >> 7);

const multibase = (curve: Curve, publicKey: Uint8Array): string =>
  `z${base58.encode(concatBytes(header(curve), publicKey))}`;

/** The DID. With `fragment`, the DID URL of the key in its document, which is its `kid`. */
export function toDidKey(key: Key, options?: { fragment?: boolean }): string {
  if (!isKey(key)) throw invalidKey('toDidKey takes a key from importKey');
  const value = multibase(getCurve(key.curve), key.publicKey);
  return `${PREFIX}${value}${readFlag(options, 'fragment') ? `#${value}` : ''}`;
}

/**
 * The X25519 key that the did:key of an Ed25519 key lists under `keyAgreement`, with that DID URL as
 * its `kid`. A secret key gives a secret key.
 */
export async function toX25519(key: Key): Promise<Key> {
  if (!isKey(key) || key.curve !== 'Ed25519')
    throw invalidKey('only an Ed25519 key converts to X25519');
  const { alg = 'EdDSA' } = key.metadata;
  if (alg !== 'EdDSA' && alg !== 'Ed25519')
    throw invalidKey('the key\'s "alg" gives it another purpose, so it does not convert');
  const { ed25519 } = await import('@noble/curves/ed25519.js');
  let u: Uint8Array;
  try {
    if (ed25519.Point.fromBytes(key.publicKey).isSmallOrder()) throw new RangeError();
    u = ed25519.utils.toMontgomery(key.publicKey);
  } catch {
    throw invalidKey('the public key is not a point of large order on Ed25519');
  }
  const curve = getCurve('X25519');
  return createKey({
    curve,
    secret:
      key.kind === 'secret' ? ed25519.utils.toMontgomerySecret(key.exportSecret()) : undefined,
    publicKeys: [u],
    metadata: { kid: `${toDidKey(key)}#${multibase(curve, u)}` },
  });
}

export async function parseDidKey(text: string): Promise<KeyMaterial> {
  if (!text.startsWith(PREFIX)) {
    throw unsupported(
      "of the DID methods only did:key is read; give the JWK from the DID's document",
    );
  }
  checkLimit('the did:key', text.length, MAX_LENGTH, 'characters');
  const [value = '', fragment = value, extra] = text.slice(PREFIX.length).split('#');
  const bytes = extra === undefined ? decodeMultibase(value) : undefined;
  if (!bytes) throw invalidKey('the did:key is not valid base58 or base64url');
  const curve = CURVES.find((known) => equalBytes(header(known), bytes.subarray(0, 2)));
  if (!curve)
    throw unsupported(`the did:key is on none of ${CURVES.map(({ id }) => id).join(', ')}`);
  const publicKey = bytes.subarray(2);
  const size = publicSizeOf(curve);
  if (publicKey.length !== size) {
    throw invalidKey(`a did:key on ${curve.id} holds ${size} bytes, not ${publicKey.length}`);
  }

  const metadata = { kid: `${PREFIX}${value}#${fragment}` };
  const material = { curve, publicKeys: [publicKey], metadata };
  if (fragment === value) return material;
  if (curve.id === 'Ed25519') {
    const derived = await toX25519(await createKey(material));
    if (toDidKey(derived) === PREFIX + fragment) {
      return { curve: getCurve('X25519'), publicKeys: [derived.publicKey], metadata };
    }
  }
  throw invalidKey('the fragment after # names no key of this did:key');
}

function decodeMultibase(value: string): Uint8Array | undefined {
  if (value.startsWith('u')) return parseBase64Url(value.slice(1));
  return /^z[a-km-zA-HJ-NP-Z1-9]+$/.test(value) ? base58.decode(value.slice(1)) : undefined;
}
