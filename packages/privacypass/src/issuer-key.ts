import { assertOptions, assertWhole, checkLimit, invalid, invalidKey } from '@ptk/core/internal';
import { loadScheme, type Secret } from './schemes/scheme.js';
import { listOf, MAX_KEYS, type TokenKey, truncatedKeyId } from './token-key.js';
import { getTokenType } from './token-types.js';

/** An issuer's secret key. Printing it does not show the secret. */
export interface IssuerKey extends TokenKey {
  /** A scalar for types 1 and 5, and PKCS #8 in DER for type 2. */
  exportSecret(): Uint8Array;
}

export interface KeyOptions {
  /** In seconds since 1970. */
  notBefore?: number;
}

// Out of the key's own properties, where no printer or serialiser finds them.
const secrets = new WeakMap<object, Secret>();

export const secretOf = (key: TokenKey): Secret | undefined => secrets.get(key);

function startOf({ notBefore }: KeyOptions): number | undefined {
  if (notBefore !== undefined) assertWhole(notBefore, 'notBefore', 0);
  return notBefore;
}

function createKey(tokenType: number, secret: Secret, notBefore: number | undefined): IssuerKey {
  const key = Object.freeze<IssuerKey>({
    tokenType,
    get publicKey() {
      return new Uint8Array(secret.publicKey);
    },
    ...(notBefore !== undefined && { notBefore }),
    exportSecret: () => secret.exportSecret(),
  });
  secrets.set(key, secret);
  return key;
}

const slotOf = (key: TokenKey): string => `${key.tokenType} ${truncatedKeyId(key)}`;

/** `besides` has the keys that will be in use with it, from which requests must tell it apart. */
export async function generateIssuerKey(
  tokenType: number,
  options: KeyOptions & { besides?: readonly TokenKey[] } = {},
): Promise<IssuerKey> {
  assertOptions(options, ['notBefore', 'besides']);
  const notBefore = startOf(options);
  const { besides = [] } = options;
  if (!Array.isArray(besides)) throw invalid('besides must be an array of keys');
  checkLimit('besides', besides.length, MAX_KEYS - 1, 'keys');
  const taken = new Set(besides.map(slotOf));
  const scheme = await loadScheme(getTokenType(tokenType));
  for (;;) {
    const key = createKey(tokenType, await scheme.generateKey(), notBefore);
    if (!taken.has(slotOf(key))) return key;
  }
}

/** It takes what `exportSecret` gave, and for type 2 also PEM and PKCS #1. */
export async function importIssuerKey(
  tokenType: number,
  secretKey: Uint8Array | string,
  options: KeyOptions = {},
): Promise<IssuerKey> {
  assertOptions(options, ['notBefore']);
  const notBefore = startOf(options);
  // The caller may wipe the secret without waiting.
  const kept = secretKey instanceof Uint8Array ? new Uint8Array(secretKey) : secretKey;
  const scheme = await loadScheme(getTokenType(tokenType));
  return createKey(tokenType, scheme.importKey(kept), notBefore);
}

/** The keys of one issuer: RFC 9578, sections 5.5 and 6.5. */
export function issuerKeys(given: readonly IssuerKey[]): readonly IssuerKey[] {
  const keys = listOf(given);
  if (!keys.every(secretOf)) {
    throw invalidKey("an issuer's keys must come from generateIssuerKey or importIssuerKey");
  }
  if (new Set(keys.map(slotOf)).size === keys.length) return keys;
  throw invalidKey(
    "two keys of one type have ids that end in the same byte, so a request can't tell them apart; list each once, or replace one",
  );
}
