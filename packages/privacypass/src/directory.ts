// The issuer directory: RFC 9578, section 4.
import { decodeText, PtkError } from '@ptk/core';
import { parsePadded, toPadded } from './base64.js';
import { invalid } from './errors.js';
import { askIssuer, type Fetch } from './http.js';
import type { TokenKey } from './token-key.js';
import { findTokenType } from './token-types.js';

export const DIRECTORY_PATH = '/.well-known/private-token-issuer-directory';
export const DIRECTORY_TYPE = 'application/private-token-issuer-directory';

const MAX_SIZE = 2 ** 18;
/** In seconds: for how long a directory is kept if it does not say, and at most. */
const [DEFAULT_AGE, MAX_AGE] = [60, 86_400];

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
  if (typeof uri !== 'string' || !URL.canParse(uri, url.href))
    throw bad('has no issuer-request-uri');
  if (!Array.isArray(list)) throw bad('has no token-keys');
  const requestUrl = new URL(uri, url);
  // The client's credentials go there.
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

/** In seconds: RFC 9111, section 4.2. */
function lifetimeOf(headers: Headers): number {
  const control = headers.get('cache-control') ?? '';
  if (/\bno-(cache|store)\b/i.test(control)) return 0;
  const maxAge = Number(/\bmax-age="?(\d+)/i.exec(control)?.[1] ?? DEFAULT_AGE);
  return Math.min(maxAge, MAX_AGE) - Math.max(Number(headers.get('age')) || 0, 0);
}

/** An issuer's directory, kept for as long as it says. Calls that overlap share one request. */
export function cachedDirectory(issuer: URL, send: Fetch) {
  const url = new URL(DIRECTORY_PATH, issuer);
  let kept: { directory: Promise<Directory>; until: number } | undefined;

  async function load(init: RequestInit): Promise<[Directory, number]> {
    const { status, headers, body } = await askIssuer(send, url, init, MAX_SIZE);
    if (status !== 200) throw new PtkError('ERR_PTK_IO', `${url} answered with status ${status}`);
    return [readDirectory(body, url), lifetimeOf(headers)];
  }

  /** `isFresh` passes over every cache, for a client that has reason to doubt them. */
  return (isFresh = false): Promise<Directory> => {
    if (kept && !isFresh && Date.now() < kept.until) return kept.directory;
    // With cookies, the issuer could show each client a key of its own.
    const init = { credentials: 'omit', ...(isFresh && { cache: 'no-cache' }) } as const;
    const entry = {
      until: Number.POSITIVE_INFINITY,
      directory: load({ ...init, headers: { accept: DIRECTORY_TYPE } }).then(
        ([directory, lifetime]) => {
          entry.until = Date.now() + 1000 * lifetime;
          return directory;
        },
        (error) => {
          entry.until = 0;
          throw error;
        },
      ),
    };
    kept = entry;
    return entry.directory;
  };
}
