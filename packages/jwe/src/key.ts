// One key of the caller's, of any type that JWE has.

import { type PtkError, parseBase64, utf8ToBytes } from '@ptk/core';
import {
  assertBytes,
  assertOptions,
  checkLimit,
  hasCode,
  invalidKey,
  parseJson,
} from '@ptk/core/internal';
import { importKey, type Key, type KeyMetadata, toX25519 } from '@ptk/keys';
import { type Members, stringify } from './json.js';

export type Material =
  | { readonly type: 'ecdh'; readonly key: Key }
  | { readonly type: 'RSA'; readonly jwk: Members }
  | { readonly type: 'oct' | 'passphrase'; readonly secret: Uint8Array };

export type JweKey = Material & {
  /** Its id on the wire. Null if the caller wants none sent. */
  readonly kid: string | null | undefined;
  readonly metadata: KeyMetadata;
};
export type EcdhKey = JweKey & { readonly type: 'ecdh' };

/** An error here is a sound key that is for something else. */
export type Found = JweKey | PtkError;

const MAX_TEXT = 2 ** 20;

/** A key, a JWK or a set. */
export async function fromText(text: string): Promise<object> {
  checkLimit('the key', text.length, MAX_TEXT, 'characters');
  if (/^[[{]/.test(text)) {
    const rules = { maxDepth: 32, maxValues: MAX_TEXT, code: 'ERR_PTK_INVALID_KEY' } as const;
    return parseJson(text, 'the JWK', rules) as object;
  }
  try {
    return await (text.startsWith('did:') ? agreementKeyOf(text) : importKey(text));
  } catch (error) {
    const rsa =
      hasCode(error, 'ERR_PTK_UNSUPPORTED') && (await (await import('./jose.js')).readRsaPem(text));
    if (!rsa) throw error;
    return rsa;
  }
}

/** The key that a did:key, or a URL in its document, has for key agreement. */
export async function agreementKeyOf(did: string): Promise<Key> {
  const key = await importKey(did);
  return key.curve === 'Ed25519' && !did.includes('#') ? toX25519(key) : key;
}

export const fromKey = (key: Key): JweKey => ({
  type: 'ecdh',
  key,
  kid: key.metadata.kid,
  metadata: key.metadata,
});

/** Importing a secret key costs more than a message does. `json` shows whether the JWK has changed. */
const imported = new WeakMap<object, { json: string; found: Found }>();

export async function fromJwk(jwk: Members): Promise<Found> {
  const json = stringify(jwk, 'the JWK');
  const known = imported.get(jwk);
  if (known?.json === json) return known.found;
  const found = await readJwk({ ...JSON.parse(json) });
  imported.set(jwk, { json, found });
  return found;
}

async function readJwk(jwk: Members): Promise<Found> {
  const { kty, k, kid, alg, use, key_ops } = jwk;
  if (kty !== 'RSA' && kty !== 'oct') {
    return importKey(jwk).then(fromKey, (error) => {
      if (hasCode(error, 'ERR_PTK_UNSUPPORTED')) return error;
      throw error;
    });
  }
  const texts = [kid, alg, use, ...(Array.isArray(key_ops) ? key_ops : [])];
  if (
    texts.some((text) => text !== undefined && typeof text !== 'string') ||
    !Array.isArray(key_ops ?? [])
  ) {
    throw invalidKey('the JWK\'s "kid", "alg", "use" or "key_ops" has the wrong type');
  }
  const metadata = { kid, alg, use, key_ops } as KeyMetadata;
  if (kty === 'RSA') return { type: 'RSA', jwk, kid: metadata.kid, metadata };
  const secret = typeof k === 'string' ? parseBase64(k) : undefined;
  if (!secret?.length) throw invalidKey('a symmetric JWK needs a "k" in base64url');
  // Only on request does a key stand for a passphrase, which lets a message choose its own cost.
  const type = metadata.alg?.startsWith('PBES2') ? 'passphrase' : 'oct';
  return { type, secret, kid: metadata.kid, metadata };
}

export function fromPassphrase(input: Members): JweKey {
  assertOptions(input, ['passphrase']);
  const { passphrase } = input;
  // Encoding would turn every lone surrogate into the same character.
  if (typeof passphrase === 'string' && /\p{Cs}/u.test(passphrase)) {
    throw invalidKey('the passphrase is not valid Unicode; give it as bytes');
  }
  const secret = typeof passphrase === 'string' ? utf8ToBytes(passphrase) : passphrase;
  assertBytes(secret, 'a passphrase', undefined, 'ERR_PTK_INVALID_KEY');
  if (secret.length === 0) throw invalidKey('the passphrase is empty');
  return { type: 'passphrase', secret: new Uint8Array(secret), kid: undefined, metadata: {} };
}
