// Ed25519 signatures, alone and in sets.

import { equalBytes, PtkError, parseBase64Url, parseHex, toHex } from '@ptk/core';
import { invalidKey, joinBytes } from '@ptk/core/internal';
import { importKey, type Jwk, type Key } from '@ptk/keys';
import { sign, verify } from '@ptk/keys/signature';
import { Cache } from './cache.js';
import { compareBytes, type Reader, u8 } from './wire.js';

export const MAX_SIGNATURES = 64;

/** A key of `@ptk/keys`, its 32 bytes, or those in hex. */
export type PublicKey = Key | Uint8Array | string;

/** What `kms.get(id)` and `Keyset` give. */
export interface SigningKeyset {
  signer(): { sign(message: Uint8Array): Promise<Uint8Array> };
  jwks(): Promise<{ keys: Jwk[] }>;
}

export type SigningKey = Key | SigningKeyset;

export interface Signer {
  readonly publicKey: Uint8Array;
  sign(message: Uint8Array): Promise<Uint8Array>;
}

export interface Signature {
  readonly key: Uint8Array;
  readonly signature: Uint8Array;
}

/** `curve` is the one that the bytes must be on, if `key` says. */
export function publicBytes(key: PublicKey, curve = 'Ed25519'): Uint8Array {
  const isKey = (key as Key | undefined)?.curve === curve;
  const bytes = typeof key === 'string' ? parseHex(key) : isKey ? (key as Key).publicKey : key;
  if (bytes instanceof Uint8Array && bytes.length === 32) return new Uint8Array(bytes);
  throw invalidKey(`expected a public key on ${curve}: a Key, its 32 bytes, or those in hex`);
}

export async function toSigner(key: SigningKey): Promise<Signer> {
  if (typeof (key as SigningKeyset | undefined)?.signer !== 'function') {
    const { curve, kind, publicKey } = (key ?? {}) as Key;
    if (curve !== 'Ed25519' || kind !== 'secret') {
      throw invalidKey('signing takes a secret Ed25519 key, from @ptk/keys or as a keyset');
    }
    return { publicKey, sign: (message) => sign(key as Key, message) };
  }
  const signer = (key as SigningKeyset).signer();
  const [primary] = (await (key as SigningKeyset).jwks()).keys;
  const publicKey = primary?.crv === 'Ed25519' && parseBase64Url(primary.x ?? '');
  if (!publicKey) throw invalidKey("the keyset's primary key must be on Ed25519");
  return {
    publicKey,
    async sign(message) {
      // Without Tink's prefix.
      const signature = (await signer.sign(message)).slice(-64);
      if (await holds(publicKey, signature, message)) return signature;
      throw invalidKey(
        "the keyset's signatures are not plain Ed25519; use a key that is not LEGACY",
      );
    },
  };
}

const imported = new Cache<string, Key>(256);

export async function holds(publicKey: Uint8Array, signature: Uint8Array, message: Uint8Array) {
  try {
    const key = await imported.get(toHex(publicKey), () =>
      importKey(publicKey, { curve: 'Ed25519', kind: 'public', format: 'raw' }),
    );
    await verify(key, signature, message);
    return true;
  } catch (error) {
    if (error instanceof PtkError) return false;
    throw error;
  }
}

export async function allHold(signatures: readonly Signature[], message: Uint8Array) {
  for (const { key, signature } of signatures) {
    if (!(await holds(key, signature, message))) return false;
  }
  return true;
}

export const hasKey = (keys: readonly Uint8Array[], key: Uint8Array): boolean =>
  keys.some((each) => equalBytes(each, key));

/** Of two signatures by one key, the later stays. */
export function writeSignatures(signatures: readonly Signature[]): Uint8Array {
  const byKey = new Map(signatures.map((each) => [toHex(each.key), each]));
  const sorted = [...byKey.values()].sort((a, b) => compareBytes(a.key, b.key));
  return joinBytes([
    u8(sorted.length),
    ...sorted.flatMap(({ key, signature }) => [key, signature]),
  ]);
}

export function readSignatures(reader: Reader): Signature[] {
  let last: Uint8Array | undefined;
  return reader.list(reader.u8(), MAX_SIGNATURES, () => {
    const key = reader.take(32);
    if (last && compareBytes(last, key) >= 0) throw reader.malformed('signatures are out of order');
    last = key;
    return { key, signature: reader.take(64) };
  });
}

export const signAll = (signers: readonly Signer[], message: Uint8Array): Promise<Signature[]> =>
  Promise.all(
    signers.map(async ({ publicKey, sign }) => ({
      key: publicKey,
      signature: await sign(message),
    })),
  );
