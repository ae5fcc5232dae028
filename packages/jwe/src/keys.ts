// The caller's keys, in every form that the options take.
import {
  assertBytes,
  assertKnownOptions,
  checkLimit,
  PtkError,
  parseBase64,
  utf8ToBytes,
} from '@ptk/core';
import { importKey, type Key, type KeyMetadata, toX25519 } from '@ptk/keys';
import { ALGS, ENCS } from './algorithms.js';
import { hasCode, invalid, invalidKey, quoted } from './errors.js';
import { isObject, type Members, stringify } from './json.js';

/** A key from @ptk/keys, a JWK, a JWK set, or the text of one, of a PEM key or of a did:key. */
type KeySource = Key | object | string;

export type KeyInput =
  | KeySource
  /** `kid` is the key's id on the wire, in place of its own. Null sends none. */
  | { readonly key: KeySource; readonly kid?: string | null | undefined }
  | { readonly passphrase: string | Uint8Array };

export type Material =
  | { readonly type: 'ecdh'; readonly key: Key }
  | { readonly type: 'RSA'; readonly jwk: Members }
  | { readonly type: 'oct' | 'passphrase'; readonly secret: Uint8Array };

export type JweKey = Material & {
  readonly kid: string | undefined;
  readonly metadata: KeyMetadata;
};
export type EcdhKey = JweKey & { readonly type: 'ecdh' };

const MAX_TEXT = 2 ** 20;
const OPERATIONS = ['deriveKey', 'deriveBits', 'wrapKey', 'unwrapKey', 'encrypt', 'decrypt'];

/**
 * The keys for encryption in `input`, which may be a list. A set or a wallet also holds keys for
 * other purposes, which are passed over, unless there is nothing else.
 */
export async function readKeys(
  option: string,
  input: unknown,
  kind: Key['kind'],
): Promise<JweKey[]> {
  try {
    const found = await collect(input, kind);
    const keys = found.filter((key): key is JweKey => !(key instanceof PtkError));
    if (keys.length === 0) throw found[0] ?? invalid('at least one key is needed');
    return keys;
  } catch (error) {
    throw error instanceof PtkError
      ? new PtkError(error.code, `${option}: ${error.message}`)
      : error;
  }
}

/** The keys in `input` that can agree on a secret. There is at least one. */
export async function readEcdhKeys(
  option: string,
  input: unknown,
  kind: Key['kind'],
): Promise<EcdhKey[]> {
  const keys = (await readKeys(option, input, kind)).filter((key) => key.type === 'ecdh');
  if (keys.length === 0) throw invalidKey(`${option}: an elliptic-curve key is needed`);
  return keys;
}

export async function readEcdhKey(
  option: string,
  input: unknown,
  kind: Key['kind'],
): Promise<EcdhKey> {
  const [key, another] = await readEcdhKeys(option, input, kind);
  if (another) throw invalid(`${option}: one key is needed, and there are several`);
  return key as EcdhKey;
}

/** An error in the list is a sound key that is for something else. */
type Found = JweKey | PtkError;

async function collect(input: unknown, kind: Key['kind'], depth = 0): Promise<Found[]> {
  checkLimit('the nesting of keys', depth, 8, 'levels');
  const inner = (source: unknown): Promise<Found[]> => collect(source, kind, depth + 1);
  if (Array.isArray(input)) {
    const found: Found[] = [];
    for (const item of input) found.push(...(await inner(item)));
    return found;
  }
  if (typeof input === 'string') return inner(await fromText(input.trim()));
  if (input instanceof Uint8Array) {
    // The bytes of a public key file would make a symmetric key that everybody knows.
    throw invalidKey(
      'bytes could be any kind of key; give them to importKey, or as a JWK of "kty": "oct"',
    );
  }
  if (!isObject(input)) throw invalidKey('a key must be a JWK, a string or a key from importKey');
  if (typeof input.exportJwk === 'function')
    return [usable(fromKey(input as unknown as Key), kind)];
  if (input.kty !== undefined) return [usable(await fromJwk(input), kind)];
  if (Array.isArray(input.keys)) return inner(input.keys);
  if ('passphrase' in input) return [fromPassphrase(input)];
  if (!('key' in input)) throw invalidKey('a JWK needs a "kty"');

  assertKnownOptions(input, ['key', 'kid']);
  const { key, kid } = input;
  const found = await inner(key);
  if (kid === undefined) return found;
  if (kid !== null && typeof kid !== 'string') throw invalid('a kid must be a string');
  if (kid !== null && found.length > 1) throw invalid('a kid is for one key, and not for a set');
  return found.map((key) => (key instanceof PtkError ? key : { ...key, kid: kid ?? undefined }));
}

async function fromText(text: string): Promise<object> {
  checkLimit('the key', text.length, MAX_TEXT, 'characters');
  if (/^[[{]/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // The parser's own message quotes the text.
      throw invalidKey('the key looks like a JWK but is not valid JSON');
    }
  }
  try {
    const key = await importKey(text);
    // The document of such a DID has this key for key agreement.
    return key.curve === 'Ed25519' && /^did:key:[^#]+$/.test(text) ? await toX25519(key) : key;
  } catch (error) {
    const rsa =
      hasCode(error, 'ERR_PTK_UNSUPPORTED') && (await (await import('./jose.js')).readRsaPem(text));
    if (!rsa) throw error;
    return rsa;
  }
}

const fromKey = (key: Key): JweKey => ({
  type: 'ecdh',
  key,
  kid: key.metadata.kid,
  metadata: key.metadata,
});

/** Importing a secret key costs more than a message does. `json` shows whether the JWK has changed. */
const imported = new WeakMap<object, { json: string; found: Found }>();

async function fromJwk(jwk: Members): Promise<Found> {
  const json = stringify(jwk, 'the JWK');
  const known = imported.get(jwk);
  if (known?.json === json) return known.found;
  const found = await readJwk(JSON.parse(json));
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

function fromPassphrase(input: Members): JweKey {
  assertKnownOptions(input, ['passphrase']);
  const { passphrase } = input;
  const secret = typeof passphrase === 'string' ? utf8ToBytes(passphrase) : passphrase;
  assertBytes(secret, 'a passphrase', undefined, 'ERR_PTK_INVALID_KEY');
  if (secret.length === 0) throw invalidKey('the passphrase is empty');
  return { type: 'passphrase', secret, kid: undefined, metadata: {} };
}

/** RFC 7517, sections 4.2 to 4.4. */
function usable(found: Found, kind: Key['kind']): Found {
  if (found instanceof PtkError) return found;
  const { use = 'enc', alg, key_ops } = found.metadata;
  const isKnown =
    alg === undefined || ALGS.some(({ id }) => id === alg) || ENCS.some(({ id }) => id === alg);
  const mayEncrypt =
    !key_ops?.length || key_ops.some((operation) => OPERATIONS.includes(operation));
  const marked =
    use !== 'enc' ? use : !isKnown ? alg : !mayEncrypt ? key_ops.join(', ') : undefined;
  if (marked !== undefined) {
    return invalidKey(
      `the key is marked ${quoted(marked)}, and a key serves one purpose; use one for encryption`,
    );
  }
  if (found.type === 'ecdh' && found.key.curve.startsWith('Ed')) {
    const fix =
      found.key.curve === 'Ed25519' ? ', or convert it: ptk key convert --type X25519' : '';
    return invalidKey(`a key on ${found.key.curve} is for signatures; make one on X25519${fix}`);
  }
  const isPublic =
    found.type === 'RSA'
      ? found.jwk.d === undefined
      : found.type === 'ecdh' && found.key.kind === 'public';
  return isPublic && kind === 'secret'
    ? invalidKey('this is a public key; the secret key is needed')
    : found;
}
