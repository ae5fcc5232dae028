// The issuer directory: RFC 9578, section 4.
import { decodeText, invalid, parseUrl } from '@ptk/core/internal';
import { parsePadded, toPadded } from './base64.js';
import type { TokenKey } from './token-key.js';
import { findTokenType } from './token-types.js';

export const DIRECTORY_PATH = '/.well-known/private-token-issuer-directory';
export const DIRECTORY_TYPE = 'application/private-token-issuer-directory';

export interface Directory {
  readonly requestUrl: URL;
  /** Those of the types that ptk knows. */
  readonly keys: readonly TokenKey[];
}

export const writeDirectory = (requestUri: string, keys: readonly TokenKey[]): string =>
  JSON.stringify({
    'issuer-request-uri': requestUri,
    'token-keys': keys.map(({ tokenType, publicKey, notBefore }) => ({
      'token-type': tokenType,
      'token-key': toPadded(publicKey),
      'not-before': notBefore,
    })),
  });

export function readDirectory(bytes: Uint8Array, url: URL): Directory {
  const bad = (problem: string) => invalid(`the directory of ${url.origin} ${problem}`);
  let json: Record<string, unknown>;
  try {
    json = Object(JSON.parse(decodeText(bytes) ?? ''));
  } catch {
    throw bad('is not JSON');
  }
  const { 'issuer-request-uri': uri, 'token-keys': list } = json;
  const requestUrl = typeof uri === 'string' && parseUrl(uri, url);
  if (!requestUrl) throw bad('has no issuer-request-uri');
  if (!Array.isArray(list)) throw bad('has no token-keys');

  const isSafe = requestUrl.protocol === 'https:' || requestUrl.href.startsWith(`${url.origin}/`);
  if (!isSafe) throw bad('sends token requests elsewhere without HTTPS');

  const keys = list.map(Object).flatMap((entry): TokenKey[] => {
    const { 'token-type': tokenType, 'token-key': text, 'not-before': time } = entry;
    if (!findTokenType(tokenType)) return [];
    const publicKey = parsePadded(text);
    if (!publicKey) throw bad('has a token-key that is not base64url');
    if (time === undefined || time === null) return [{ tokenType, publicKey }];
    if (typeof time !== 'number' || time < 0 || time > Number.MAX_SAFE_INTEGER) {
      throw bad('has a not-before that is no time');
    }
    return [{ tokenType, publicKey, notBefore: Math.ceil(time) }];
  });
  return { requestUrl, keys };
}
