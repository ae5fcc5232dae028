import { assertBytes, assertWhole, checkLimit, invalidKey } from '@ptk/core/internal';
import { SHA256 } from './token.js';
import { getTokenType } from './token-types.js';

/** An issuer's public key. */
export interface TokenKey {
  readonly tokenType: number;
  readonly publicKey: Uint8Array;
  /** Nobody should ask for its tokens before this time, in seconds since 1970. */
  readonly notBefore?: number;
}

/** In order of preference. A function is called for each request, so the keys can change. */
export type Keys<K extends TokenKey> = readonly K[] | (() => readonly K[] | Promise<readonly K[]>);

/** With 256 truncated ids, more would make a free one slow to find. */
export const MAX_KEYS = 128;

function assertTokenKey(key: TokenKey): void {
  if (typeof key?.tokenType !== 'number') {
    throw invalidKey('a key must be an issuer key, or { tokenType, publicKey }');
  }
  getTokenType(key.tokenType);
  assertBytes(key.publicKey, 'the public key', undefined, 'ERR_PTK_INVALID_KEY');
  if (key.notBefore !== undefined) assertWhole(key.notBefore, 'notBefore', 0);
}

/** The SHA-256 by which tokens name their key. */
export function tokenKeyId(key: TokenKey): Uint8Array {
  assertTokenKey(key);
  return SHA256(key.publicKey);
}

/** All that a token request says of its key. */
export const truncatedKeyId = (key: TokenKey): number => tokenKeyId(key)[31] as number;

export const copyOf = ({ tokenType, publicKey, notBefore }: TokenKey): TokenKey => ({
  tokenType,
  publicKey: new Uint8Array(publicKey),
  ...(notBefore !== undefined && { notBefore }),
});

/** `skew` is in seconds. */
export const isStarted = ({ notBefore = 0 }: TokenKey, skew = 0): boolean =>
  notBefore <= Date.now() / 1000 + skew;

export function listOf<K extends TokenKey>(keys: readonly K[]): readonly K[] {
  if (!Array.isArray(keys) || keys.length === 0) {
    throw invalidKey('keys must be an array of one or more keys');
  }
  checkLimit('keys', keys.length, MAX_KEYS, 'keys');
  for (const key of keys) assertTokenKey(key);
  return [...keys];
}

/** `check` sees an array once, at once, and the result of a function each time. */
export function keySource<K extends TokenKey>(
  keys: Keys<K>,
  check: (keys: readonly K[]) => readonly K[],
): () => Promise<readonly K[]> {
  if (typeof keys === 'function') return async () => check(await keys());
  const fixed = check(keys);
  return async () => fixed;
}
