// ADCNet's keys: Ed25519 to sign, and P-256 to agree on secrets. Each call takes a key of @ptk/keys,
// or the bytes that ADCNet keeps.

import { concatBytes, parseBase64Url } from '@ptk/core';
import { assertBytes, invalidKey } from '@ptk/core/internal';
import { importKey, type Jwk, type Key } from '@ptk/keys';
import * as ecdh from '@ptk/keys/ecdh';
import * as signatures from '@ptk/keys/signature';

export type KeyOrBytes = Key | Uint8Array;

type Curve = 'Ed25519' | 'P-256';

export function assertKey(key: Key, ...curves: Curve[]): Key {
  if (typeof key?.exportJwk === 'function' && curves.includes(key.curve as Curve)) return key;
  throw invalidKey(`expected a key on ${curves.join(' or ')}`);
}

export async function toKey(key: KeyOrBytes, curve: Curve, kind: Key['kind']): Promise<Key> {
  if (!(key instanceof Uint8Array)) return assertKey(key, curve);
  // ADCNet's are 64 bytes. 32 would more likely be a public key than a seed.
  const size = curve === 'Ed25519' ? { secret: 64, public: 32 } : { secret: 32, public: 65 };
  if (key.length !== size[kind]) {
    throw invalidKey(`a ${kind} key on ${curve} is ${size[kind]} bytes here, not ${key.length}`);
  }
  return importKey(new Uint8Array(key), { curve, kind, format: 'raw' });
}

/** Importing a key takes a turn, in which the caller may change the data. */
export function copyOf(data: Uint8Array, name: string): Uint8Array {
  assertBytes(data, name);
  return new Uint8Array(data);
}

export const uncompressed = ({ x, y }: Jwk): Uint8Array =>
  concatBytes(Uint8Array.of(4), ...[x, y].map((each) => parseBase64Url(`${each}`) as Uint8Array));

/** 32 bytes on Ed25519, and an uncompressed point on P-256. */
export function encodePublicKey(key: Key): Uint8Array {
  assertKey(key, 'Ed25519', 'P-256');
  return key.curve === 'Ed25519' ? key.publicKey : uncompressed(key.exportJwk());
}

/** The seed and then the public key on Ed25519, and the scalar on P-256. */
export function encodeSecretKey(key: Key): Uint8Array {
  const secret = assertKey(key, 'Ed25519', 'P-256').exportSecret();
  return key.curve === 'Ed25519' ? concatBytes(secret, key.publicKey) : secret;
}

/** ECDH on P-256: the x coordinate. */
export async function sharedSecret(
  secretKey: KeyOrBytes,
  publicKey: KeyOrBytes,
): Promise<Uint8Array> {
  const [own, peer] = await Promise.all([
    toKey(secretKey, 'P-256', 'secret'),
    toKey(publicKey, 'P-256', 'public'),
  ]);
  return ecdh.sharedSecret(own, peer);
}

export async function sign(secretKey: KeyOrBytes, message: Uint8Array): Promise<Uint8Array> {
  const data = copyOf(message, 'the message');
  return signatures.sign(await toKey(secretKey, 'Ed25519', 'secret'), data);
}

/** Returns the message, or throws. */
export async function verify(
  publicKey: KeyOrBytes,
  signature: Uint8Array,
  message: Uint8Array,
): Promise<Uint8Array> {
  const [claimed, data] = [copyOf(signature, 'the signature'), copyOf(message, 'the message')];
  return signatures.verify(await toKey(publicKey, 'Ed25519', 'public'), claimed, data);
}
