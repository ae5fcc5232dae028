// The four forms of a keyset: JSON or binary, in the clear or encrypted.

import { utf8ToBytes } from '@ptk/core';
import { checkLimit, decodeText, invalid, invalidKey, parseJson } from '@ptk/core/internal';
import { encryptedFromJson, encryptedToJson, keysetFromJson, keysetToJson } from './json.js';
import {
  decodeEncrypted,
  decodeKeyset,
  encodeEncrypted,
  encodeKeyset,
  type KeysetRecord,
  MAX_SIZE,
} from './keyset.js';

export type Format = 'json' | 'binary';

/** JSON text or its parsed object, or the bytes of a file in either format. */
export type KeysetSource = string | Uint8Array | object;

export type Parsed = { readonly format: Format } & (
  | { readonly keyset: KeysetRecord }
  | { readonly ciphertext: Uint8Array }
);

const NOT_A_KEYSET = 'this is not a Tink keyset, in JSON or in binary, or it is damaged';

export function parse(source: KeysetSource): Parsed {
  if (typeof source !== 'string' && !(source instanceof Uint8Array)) {
    if (Object.prototype.toString.call(source) === '[object Object]') return fromJson(source);
    throw invalid('a keyset must be JSON text, its parsed object, or a Uint8Array');
  }
  checkLimit('the keyset', source.length, MAX_SIZE, 'bytes');
  // No binary keyset begins with a brace, whose byte would be the tag of a group.
  const text = (typeof source === 'string' ? source : decodeText(source))?.trim();
  if (text === '') throw invalidKey('the keyset is empty');
  if (text?.startsWith('{')) return fromJson(readJson(text));
  if (typeof source === 'string') throw invalidKey(NOT_A_KEYSET);
  return { format: 'binary', ...fromBinary(source) };
}

const readJson = (text: string): object =>
  parseJson(text, 'the keyset', {
    maxDepth: 8,
    maxValues: 2 ** 19,
    code: 'ERR_PTK_INVALID_KEY',
  }) as object;

function fromJson(json: object): Parsed {
  const ciphertext = encryptedFromJson(json);
  return { format: 'json', ...(ciphertext ? { ciphertext } : { keyset: keysetFromJson(json) }) };
}

/** Both messages have bytes as field 2. A ciphertext does not pass for a key, with all its fields. */
function fromBinary(bytes: Uint8Array): { keyset: KeysetRecord } | { ciphertext: Uint8Array } {
  try {
    return { keyset: decodeKeyset(bytes) };
  } catch (error) {
    // Only a keyset begins with field 1.
    if (bytes[0] === 0x08) throw error;
  }
  try {
    return { ciphertext: decodeEncrypted(bytes) };
  } catch {
    throw invalidKey(NOT_A_KEYSET);
  }
}

/** With a `ciphertext`, the encrypted form. What would be too large to read is not written. */
export function serialize(
  keyset: KeysetRecord,
  format: Format,
  ciphertext?: Uint8Array,
): string | Uint8Array {
  const json = () => (ciphertext ? encryptedToJson(ciphertext, keyset) : keysetToJson(keyset));
  const binary = () => (ciphertext ? encodeEncrypted(ciphertext) : encodeKeyset(keyset));
  const written = format === 'binary' ? binary() : `${JSON.stringify(json(), null, 2)}\n`;
  const { length } = typeof written === 'string' ? utf8ToBytes(written) : written;
  checkLimit('the keyset', length, MAX_SIZE, 'bytes');
  return written;
}
