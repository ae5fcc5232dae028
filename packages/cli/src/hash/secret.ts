// A symmetric key. Any bytes can be one, so their encoding is never guessed.

import { parseBase64, parseHex } from '@ptk/core';
import { decodeText, invalidKey } from '@ptk/core/internal';
import { getHashOrXof, type Hash } from '@ptk/hash';
import { usageError } from '../errors.js';
import { note } from '../io/output.js';
import { readSecret } from '../io/read.js';
import { DEFAULT_ALGORITHM } from './flags.js';

export async function readSymmetricKey(flags: {
  readonly key: string;
  readonly 'key-encoding': 'raw' | 'hex' | 'base64';
}): Promise<Uint8Array> {
  const encoding = flags['key-encoding'];
  const contents = await readSecret(flags.key);
  const text = decodeText(contents);
  const parse = encoding === 'hex' ? parseHex : parseBase64;
  const key = encoding === 'raw' ? contents : text === undefined ? undefined : parse(text);
  if (!key) throw invalidKey(`--key is not ${encoding}`);
  // An unset variable or a failed step before this one leaves an empty key, which anyone knows.
  if (key.length === 0) throw invalidKey('--key is empty');
  if (encoding === 'raw' && text !== undefined && /^[ -~]+[\r\n]/.test(text)) {
    note("the key's line ending is part of it; for a key in hex or base64, pass --key-encoding");
  }
  return key;
}

export function fixedHash(name = DEFAULT_ALGORITHM): Hash {
  const hash = getHashOrXof(name);
  if (hash.kind === 'hash') return hash;
  throw usageError(`${hash.id} is an XOF; HMAC and HKDF need a hash of fixed length`);
}
