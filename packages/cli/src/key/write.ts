// Keys in the format that `--format` names.

import { extname } from 'node:path';
import { Flags } from '@oclif/core';
import { toHex } from '@ptk/core';
import { importKey, type Key, toDidKey } from '@ptk/keys';
import { usageError } from '../errors.js';
import * as shared from '../flags.js';
import { deliver, deliverJson } from '../io/deliver.js';
import { note, type Result, toIndentedJson } from '../io/output.js';

const FORMATS = ['jwk', 'jwks', 'pem', 'der', 'hex', 'did-key'] as const;
type Format = (typeof FORMATS)[number];

export const kid = Flags.string({ description: "The key's id, in a JWK.", helpValue: 'ID' });

export const writeFlags = {
  format: Flags.option({
    description: 'pem and der are PKCS #8 or SPKI. By default the ending of --out, or else jwk.',
    options: FORMATS,
  })(),
  kid,
  out: shared.out('Write to this file.'),
  force: shared.force,
  json: shared.json,
};

/** The format that the ending of a file's name stands for. */
export const formatOf = (path = ''): Format | undefined =>
  FORMATS.find((name) => `.${name}` === extname(path).toLowerCase());

export function encodeKeys(keys: Key[], format: Format): string | Uint8Array {
  const jwkOf = (key: Key): object => key.exportJwk({ secret: key.kind === 'secret' });

  if (format === 'jwks') return toIndentedJson({ keys: keys.map(jwkOf) });
  const [key, another] = keys as [Key, Key?];
  if (another)
    throw usageError(`${format} holds one key, and there are ${keys.length}; use --format jwks`);
  const secret = key.kind === 'secret';
  if (format === 'jwk') return toIndentedJson(jwkOf(key));
  if (format === 'did-key') return `${toDidKey(key)}\n`;
  const encoded =
    format === 'hex'
      ? `${toHex(secret ? key.exportSecret() : key.publicKey)}\n`
      : key[format === 'pem' ? 'exportPem' : 'exportDer']({ secret });
  const lost = Object.keys(key.metadata);
  if (lost.length > 0) note(`warning: ${format} has no place for the key's ${lost.join(', ')}`);
  return encoded;
}

export async function writeKeys(
  { keys, isSet }: { keys: Key[]; isSet: boolean },
  flags: {
    format?: Format | undefined;
    kid?: string | undefined;
    out?: string | undefined;
    force: boolean;
    json: boolean;
  },
): Promise<void> {
  const { kid, out } = flags;
  const named = formatOf(out);
  const format = flags.format ?? (named === 'jwk' ? undefined : named) ?? (isSet ? 'jwks' : 'jwk');
  if (kid !== undefined && !format.startsWith('jwk')) throw usageError('only a JWK holds a --kid');
  if (kid !== undefined && keys.length > 1)
    throw usageError('--kid is for one key, and not for a set');
  const rename = (key: Key) =>
    importKey({ ...key.exportJwk({ secret: key.kind === 'secret' }), kid });
  const renamed = kid === undefined ? keys : await Promise.all(keys.map(rename));

  const secret = format !== 'did-key' && keys.some(({ kind }) => kind === 'secret');
  if (secret && out === undefined && process.stdout.isTTY) {
    throw usageError('the result is a secret key; pass --out, or use ptk key public');
  }
  const encoded = encodeKeys(renamed, format);
  if (format.startsWith('jwk')) return deliverJson(encoded as string, flags, { secret });
  const isMember = flags.json && out === undefined && typeof encoded === 'string';
  return deliver('key', isMember ? encoded.trimEnd() : encoded, flags, { secret });
}

/** Nothing secret. */
export function describeKey(key: Key): Result {
  const { curve, kind, publicKey, metadata } = key;
  return {
    type: curve,
    kind,
    publicKey,
    thumbprint: key.thumbprint(),
    didKey: toDidKey(key),
    ...metadata,
  };
}
