// Bare key bytes, which say neither their curve nor, on the OKP curves, whether they are secret.

import { concatBytes } from '@ptk/core';
import { invalidKey } from '@ptk/core/internal';
import type { Curve } from './curves.js';
import type { KeyMaterial } from './material.js';

export type KeyKind = 'secret' | 'public';

export function parseRaw(bytes: Uint8Array, curve?: Curve, kind?: KeyKind): KeyMaterial {
  if (!curve) {
    throw invalidKey('the key is not a JWK, PEM or DER; for bare key bytes, name the curve');
  }
  const { id, type, size } = curve;
  const { length } = bytes;
  const asSecret = { curve, secret: bytes, publicKeys: [] };
  const asPublic = { curve, publicKeys: [bytes] };
  if (curve.publicSize) {
    if (length === size && kind !== 'public') return asSecret;
    if (length === curve.publicSize) return asPublic;
  } else if (type === 'OKP') {
    if (length === size && kind) return kind === 'secret' ? asSecret : asPublic;
    if (length === size) throw invalidKey(`say whether these ${size} bytes are secret or public`);
    // libsodium's secret key is the seed and then the public key.
    if (id === 'Ed25519' && length === 64) {
      return { curve, secret: bytes.subarray(0, 32), publicKeys: [bytes.subarray(32)] };
    }
  } else {
    if (length === size && kind !== 'public') return asSecret;
    if (isSec1Point(bytes, size)) return asPublic;
    if (length === 2 * size && kind !== 'secret') {
      return { curve, publicKeys: [concatBytes(Uint8Array.of(4), bytes)] };
    }
  }
  const needed = `${expectedSizes(curve, kind)}, not ${length}`;
  throw invalidKey(`a ${kind ?? 'bare'} key on ${id} is ${needed}${guess(bytes, curve, kind)}`);
}

export function isSec1Point(bytes: Uint8Array, size: number): boolean {
  const [prefix] = bytes;
  if (bytes.length === 1 + size) return prefix === 2 || prefix === 3;
  return bytes.length === 1 + 2 * size && prefix === 4;
}

function expectedSizes({ id, type, size, publicSize }: Curve, kind?: KeyKind): string {
  if (publicSize && kind === 'public') return `${publicSize} bytes`;
  if (type === 'EC' && kind === 'public')
    return `${1 + size} or ${1 + 2 * size} bytes in SEC 1 form`;
  return id === 'Ed25519' && kind !== 'public' ? "32 bytes or libsodium's 64" : `${size} bytes`;
}

function guess(bytes: Uint8Array, { type, size, publicSize }: Curve, kind?: KeyKind): string {
  const { length } = bytes;
  if (publicSize) return '';
  if (isSec1Point(bytes, 32)) return '; this looks like a public key on P-256 or secp256k1';
  if (bytes[0] === 0x30 && length > 40)
    return '; if it is DER, it is damaged or has bytes after it';
  if (length === 32 && kind === 'public') return '; this looks like a key on Ed25519';
  if (length === 64) return "; this looks like libsodium's secret key on Ed25519";
  if (type === 'EC' && kind !== 'public' && length === size - 1) {
    return '; if it lost a leading 00, put that back';
  }
  return '';
}
