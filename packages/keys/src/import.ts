import { PtkError } from '@ptk/core';
import {
  assertBytes,
  assertOptions,
  checkLimit,
  decodeText,
  invalid,
  invalidKey,
  parseHexOrBase64,
  parseJson,
} from '@ptk/core/internal';
import { parseDer } from './asn1-keys.js';
import { type Curve, type CurveName, getCurve } from './curves.js';
import { membersOfSet, parseJwk } from './jwk.js';
import { createKey, isKey, type Key } from './key.js';
import { type KeyMaterial, MAX_SIZE } from './material.js';
import { notOpenSsh, PEM_BEGIN, readPem } from './pem.js';
import { type KeyKind, parseRaw } from './raw.js';

export interface ImportOptions {
  /** The curve that the key must be on. Bare key bytes need this or `defaultCurve`. */
  readonly curve?: CurveName;
  /** The curve of a key that names none. A key that names another is accepted. */
  readonly defaultCurve?: CurveName;
  /**
   * `secret` refuses a public key, and `public` keeps only the public part of a secret one. Bare
   * bytes need it where both kinds have one length.
   */
  readonly kind?: KeyKind;
  /** `raw` takes bytes as bare key bytes, even if they could be read as text or DER. */
  readonly format?: 'raw';
}

const OPTIONS = ['curve', 'defaultCurve', 'kind'];

const MAX_KEYS = 1000;

/** Reads a JWK object, the text of a key, a did:key, the contents of a key file, or bare key bytes. */
export async function importKey(
  source: object | string | Uint8Array,
  options?: ImportOptions,
): Promise<Key> {
  assertOptions(options ?? {}, [...OPTIONS, 'format']);
  const { kind, format } = options ?? {};
  if (kind !== undefined && kind !== 'secret' && kind !== 'public') {
    throw invalid('kind must be "secret" or "public"');
  }
  if (format !== undefined && format !== 'raw') throw invalid('format must be "raw", or left out');
  const curveName = options?.curve ?? options?.defaultCurve;
  const curve = curveName === undefined ? undefined : getCurve(curveName);
  const isRequired = options?.curve !== undefined;
  let material: KeyMaterial;
  if (format === 'raw') {
    assertBytes(source, 'a raw key', undefined, 'ERR_PTK_INVALID_KEY');
    material = parseRaw(copyOf(source), curve, kind);
  } else {
    material = await parse(source, curve, kind);
  }
  if (curve && isRequired && material.curve !== curve) {
    throw invalidKey(`the key is on ${material.curve.id}, but one on ${curve.id} is needed`);
  }
  if (kind === 'secret' && !material.secret) {
    throw invalidKey('this is a public key; the secret key is needed');
  }
  const key = await createKey(material);
  return kind === 'public' ? key.toPublic() : key;
}

export interface ImportSetOptions extends Omit<ImportOptions, 'format'> {
  /** Passes over members of a type that ptk lacks, as RFC 7517 advises, instead of failing. */
  readonly skipUnsupported?: boolean;
}

/** Reads a JWK set or a list of JWKs. Any other key is a set of one. */
export async function importKeySet(
  source: object | string | Uint8Array,
  options?: ImportSetOptions,
): Promise<Key[]> {
  assertOptions(options ?? {}, [...OPTIONS, 'skipUnsupported']);
  const { skipUnsupported, ...each } = options ?? {};
  const text = source instanceof Uint8Array && source.length <= MAX_SIZE ? asText(source) : source;
  const json = typeof text === 'string' && isJson(text) ? readJson(text) : source;
  const members = typeof json === 'object' && json !== null ? membersOfSet(json) : undefined;
  if (!members) return [await importKey(source, each)];
  checkLimit('the JWK set', members.length, MAX_KEYS, 'keys');
  const keys: Key[] = [];
  for (const [i, member] of members.entries()) {
    try {
      if (typeof member === 'string') throw invalidKey('it is text, and not a JWK');
      keys.push(await importKey(member as object, each));
    } catch (error) {
      if (!(error instanceof PtkError)) throw error;
      if (skipUnsupported && error.code === 'ERR_PTK_UNSUPPORTED') continue;
      throw new PtkError(error.code, `key ${i + 1} of the set: ${error.message}`);
    }
  }
  return keys;
}

function parse(source: unknown, curve?: Curve, kind?: KeyKind): KeyMaterial | Promise<KeyMaterial> {
  if (isKey(source)) return parseJwk(source.exportJwk({ secret: source.kind === 'secret' }));
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    if (typeof source === 'object' && source !== null) return parseJwk(source);
    throw invalidKey('a key must be a JWK, a string or a Uint8Array');
  }
  if (typeof source !== 'string') assertBytes(source, 'a key', undefined, 'ERR_PTK_INVALID_KEY');
  checkLimit('the key', source.length, MAX_SIZE, 'bytes');
  const binary = (bytes: Uint8Array): KeyMaterial =>
    parseDer(bytes, curve) ?? parseRaw(bytes, curve, kind);

  const text = (typeof source === 'string' ? source : asText(source))?.trim();
  if (text === undefined) return binary(copyOf(source as Uint8Array));
  if (text === '') throw invalidKey('the key is empty');
  if (isJson(text)) return parseJwk(readJson(text));
  if (text.startsWith('did:'))
    return import('./did-key.js').then(({ parseDidKey }) => parseDidKey(text));
  if (text.includes(PEM_BEGIN)) {
    const material = parseDer(readPem(text), curve);
    if (!material) throw invalidKey('the PEM block holds no PKCS #8, SPKI or SEC 1 key');
    return material;
  }
  if (/^(ssh-|ecdsa-sha2-)\S+ /.test(text)) throw notOpenSsh();
  const bytes = parseHexOrBase64(text);
  if (bytes) return binary(bytes);
  throw invalidKey(
    /^(0x)?[\da-f]+$/i.test(text)
      ? 'the key has an odd number of hex digits; if it lost a leading 0, put that back'
      : 'the key is not a JWK, PEM, DER, did:key, hex or base64',
  );
}

/** The parsers give views of their input, which are read again after an `await`. */
function copyOf(bytes: Uint8Array): Uint8Array {
  checkLimit('the key', bytes.length, MAX_SIZE, 'bytes');
  return new Uint8Array(bytes);
}

/** Printable text never counts as bare key bytes: 32 typed characters would make a weak key. */
function asText(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes)?.trim();
  if (text === undefined) return undefined;
  const structured = text.includes(PEM_BEGIN) || /^(\[\s*)?\{\s*"/.test(text);
  return structured || !/[^\s!-~]/.test(text) ? text : undefined;
}

const isJson = (text: string): boolean => /^\s*(\[\s*)?\{/.test(text);

function readJson(text: string): object {
  checkLimit('the key', text.length, MAX_SIZE, 'bytes');
  const rules = { maxDepth: 32, maxValues: MAX_SIZE, code: 'ERR_PTK_INVALID_KEY' } as const;
  return parseJson(text.trim(), 'the JWK', rules) as object;
}
