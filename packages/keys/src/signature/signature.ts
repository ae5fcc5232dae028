// Ed25519 (RFC 8032) and ECDSA (FIPS 186-5).

import {
  assertBytes,
  assertOptions,
  bytesToInteger,
  checkLimit,
  failed,
  invalid,
  invalidKey,
  unsupported,
} from '@ptk/core/internal';
import { engine } from '#signature';
import { type CurveName, getCurve } from '../curves.js';
import { isKey, type Key } from '../key.js';
import { assertPurpose } from '../purpose.js';
import { fromDer, toDer, withLowS } from './encoding.js';
import type { HashName } from './engine.js';

/** Both are for ECDSA alone. */
export interface SignatureOptions {
  /** By default the first that is as strong as the curve. A weaker one is refused. */
  readonly hash?: HashName | undefined;
  /** By default `ieee-p1363`, which is r and then s, as in a JWS. */
  readonly encoding?: 'ieee-p1363' | 'der' | undefined;
}

const HASHES: Partial<Record<CurveName, HashName[]>> = {
  Ed25519: [],
  'P-256': ['sha256', 'sha384', 'sha512'],
  secp256k1: ['sha256', 'sha384', 'sha512'],
  'P-384': ['sha384', 'sha512'],
  'P-521': ['sha512'],
};

/** What a key's `alg` may be. Each fixes the hash as the curve's first. */
const JWS_ALGS: Partial<Record<CurveName, string[]>> = {
  Ed25519: ['EdDSA', 'Ed25519'],
  'P-256': ['ES256'],
  secp256k1: ['ES256K'],
  'P-384': ['ES384'],
  'P-521': ['ES512'],
};

/** What node:crypto takes in one call. */
const MAX_LENGTH = 2 ** 31 - 1;

export async function sign(
  key: Key,
  message: Uint8Array,
  options: SignatureOptions = {},
): Promise<Uint8Array> {
  const { hash, isDer } = choose(key, ['sign'], message, options);
  const made = await engine.sign(key, message, hash);
  const signature = key.curve === 'secp256k1' ? withLowS(made) : made;
  return isDer ? toDer(signature) : signature;
}

/** Returns a copy of the message, or throws. */
export async function verify(
  key: Key,
  signature: Uint8Array,
  message: Uint8Array,
  options: SignatureOptions = {},
): Promise<Uint8Array> {
  // The public half of a key keeps the secret half's `key_ops`.
  const { hash, isDer } = choose(key, ['verify', 'sign'], message, options);
  assertBytes(signature, 'the signature');
  if (key.curve === 'Ed25519' && isWeak(key.publicKey)) throw unsound();
  const { size } = getCurve(key.curve);
  const plain = isDer ? fromDer(signature, size) : signature;
  if (plain?.length === 2 * size) {
    const copy = new Uint8Array(message);
    if (await engine.holds(key, new Uint8Array(plain), copy, hash)) return copy;
  }
  if (key.curve === 'Ed25519' && !(await isPoint(key.publicKey))) throw unsound();
  throw failed('the signature does not match this key and message');
}

const unsound = () => invalidKey('the public key is not on Ed25519, or is of small order');

const P = 2n ** 255n - 19n;

/**
 * Whether y is not reduced, or is that of a point of small order, under which anyone can sign.
 * Orders 1, 2 and 4 have y = 1, -1 and 0. Order 8 doubles to y = 0, so x^2 = -y^2, which in the
 * curve's equation gives d y^4 + 2 y^2 = 1, for d = -121665 / 121666.
 */
function isWeak(publicKey: Uint8Array): boolean {
  const y = BigInt.asUintN(255, bytesToInteger(publicKey, 'little-endian'));
  const yy = (y * y) % P;
  return y >= P || yy <= 1n || (121666n * (2n * yy - 1n) - 121665n * yy * yy) % P === 0n;
}

/** It costs more than a verification, and no signature holds under a key that fails it. */
async function isPoint(publicKey: Uint8Array): Promise<boolean> {
  const { ed25519 } = await import('@noble/curves/ed25519.js');
  return ed25519.utils.isValidPublicKey(publicKey, false);
}

function choose(key: Key, operations: string[], message: Uint8Array, options: SignatureOptions) {
  if (!isKey(key)) throw invalidKey('a signature takes a key from importKey or generateKey');
  const hashes = HASHES[key.curve];
  if (!hashes) throw invalidKey(`signatures take a key on ${Object.keys(HASHES).join(', ')}`);
  assertBytes(message, 'the message');
  checkLimit('the message', message.length, MAX_LENGTH, 'bytes');
  assertOptions(options, hashes.length > 0 ? ['hash', 'encoding'] : []);
  const { hash = hashes[0], encoding = 'ieee-p1363' } = options;
  if (hash !== undefined && !hashes.includes(hash)) {
    throw unsupported(`ECDSA on ${key.curve} takes ${hashes.join(' or ')}`);
  }
  if (encoding !== 'ieee-p1363' && encoding !== 'der') {
    throw invalid('the encoding must be "ieee-p1363" or "der"');
  }
  const takesAlg = (alg: string) => hash === hashes[0] && !!JWS_ALGS[key.curve]?.includes(alg);
  // A signature and a VRF proof under one key can reveal it.
  assertPurpose(key, { use: 'sig', operations, takesAlg });
  return { hash, isDer: encoding === 'der' };
}
