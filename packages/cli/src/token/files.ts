// What `ptk token` reads and writes. The key file's format is in docs/privacy-pass.md.

import { equalBytes } from '@ptk/core';
import { decodeText } from '@ptk/core/internal';
import { type IssuerKey, importIssuerKey } from '@ptk/privacypass/issuer';
import { about, usageError } from '../errors.js';
import { readDocument, writeDocument } from '../io/document.js';
import { readSecret } from '../io/read.js';

const TYPE = 'token-key';

export const writeKeyFile = (key: IssuerKey): string =>
  writeDocument(TYPE, { ...key, secretKey: key.exportSecret() });

export async function readKeyFile(source: string, flag = '--key'): Promise<IssuerKey> {
  const file = readDocument(flag, await readSecret(source, flag), TYPE);
  const options = file.has('notBefore') ? { notBefore: file.integer('notBefore') } : {};
  const key = await importIssuerKey(
    file.integer('tokenType'),
    file.bytes('secretKey'),
    options,
  ).catch((error) => Promise.reject(about(flag, error)));
  if (equalBytes(key.publicKey, file.bytes('publicKey'))) return key;
  throw usageError(
    `${flag}: the key is damaged; its public part does not belong to its secret part`,
  );
}

export async function readKeyFiles(sources: string[] = [], flag = '--key'): Promise<IssuerKey[]> {
  const keys = [];
  for (const source of sources) keys.push(await readKeyFile(source, flag));
  return keys;
}

/** The value of the Authorization header with which a client asks for tokens. */
export async function readBearer(source: string | undefined): Promise<string | undefined> {
  if (source === undefined) return undefined;
  const text = decodeText(await readSecret(source, '--access-token'))?.trim() ?? '';
  if (/^[!-~]{1,4096}$/.test(text)) return `Bearer ${text}`;
  throw usageError('--access-token must hold one word in ASCII');
}
