// The PrivateToken scheme: RFC 9577, sections 2.1.2 and 2.2.2.
import { assertBytes, assertOptions, assertWhole, invalid } from '@ptk/core/internal';
import { parametersOf } from './auth-syntax.js';
import { parsePadded, toPadded } from './base64.js';

const SCHEME = 'PrivateToken';

/** One challenge of a WWW-Authenticate header. */
export interface Offer {
  /** An encoded TokenChallenge. */
  readonly challenge: Uint8Array;
  /** The issuer's public key. */
  readonly tokenKey?: Uint8Array;
  /** For how many seconds the origin will take a token for this challenge. */
  readonly maxAge?: number;
}

function parameter(name: string, value: Uint8Array): string {
  assertBytes(value, name);
  if (value.length === 0) throw invalid(`${name} is empty`);
  return `${name}="${toPadded(value)}"`;
}

export function formatWwwAuthenticate(offers: readonly Offer[]): string {
  if (!Array.isArray(offers) || offers.length === 0) {
    throw invalid('expected an array of one or more { challenge, tokenKey, maxAge }');
  }
  const parts = [...offers].flatMap((offer: Offer) => {
    assertOptions(offer, ['challenge', 'tokenKey', 'maxAge']);
    const { challenge, tokenKey, maxAge } = offer;
    if (maxAge !== undefined) assertWhole(maxAge, 'maxAge', 0);
    return [
      `${SCHEME} ${parameter('challenge', challenge)}`,
      ...(tokenKey === undefined ? [] : [parameter('token-key', tokenKey)]),
      ...(maxAge === undefined ? [] : [`max-age="${maxAge}"`]),
    ];
  });
  return parts.join(', ');
}

/** It passes over other schemes, unknown parameters and malformed challenges, and reads no bytes. */
export const parseWwwAuthenticate = (header: string | null): Offer[] =>
  parametersOf(SCHEME, header ?? '').flatMap((parameters) => {
    const challenge = parsePadded(parameters.get('challenge'));
    const tokenKey = parsePadded(parameters.get('token-key'));
    const maxAge = parameters.get('max-age') ?? '';
    if (!challenge || (!tokenKey && parameters.has('token-key'))) return [];
    return {
      challenge,
      ...(tokenKey && { tokenKey }),
      ...(/^\d{1,15}$/.test(maxAge) && { maxAge: Number(maxAge) }),
    };
  });

export const formatAuthorization = (token: Uint8Array): string =>
  `${SCHEME} ${parameter('token', token)}`;

/** Returns the encoded token. */
export function parseAuthorization(header: string | null): Uint8Array {
  const [parameters, another] = parametersOf(SCHEME, header ?? '');
  const token = parsePadded(parameters?.get('token'));
  if (token && !another) return token;
  throw invalid(`the Authorization header must hold one ${SCHEME} token="..."`);
}
