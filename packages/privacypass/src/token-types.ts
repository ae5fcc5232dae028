// The registry of token types: RFC 9578, section 8.2, and the draft on batched tokens.

import { unsupported } from '@ptk/core/internal';

export interface TokenType {
  readonly value: number;
  readonly id: string;
  /** The suite of RFC 9497. Without one, the type is blind RSA, and anyone can verify it. */
  readonly suite?: string;
  /** The lengths in bytes of a blinded message or its answer, of a proof, and of an authenticator. */
  readonly Ne: number;
  readonly proofSize: number;
  readonly Nk: number;
}

const TYPES: readonly TokenType[] = [
  { value: 1, id: 'voprf-p384', suite: 'P384-SHA384', Ne: 49, proofSize: 96, Nk: 48 },
  { value: 2, id: 'blind-rsa-2048', Ne: 256, proofSize: 0, Nk: 256 },
  {
    value: 5,
    id: 'voprf-ristretto255',
    suite: 'ristretto255-SHA512',
    Ne: 32,
    proofSize: 64,
    Nk: 64,
  },
];

export interface TokenTypeInfo {
  /** What a challenge and a token call it. */
  readonly value: number;
  readonly id: string;
  /** Else an origin needs the issuer's secret key. */
  readonly isPubliclyVerifiable: boolean;
}

export const tokenTypes: readonly TokenTypeInfo[] = Object.freeze(
  TYPES.map(({ value, id, suite }) => Object.freeze({ value, id, isPubliclyVerifiable: !suite })),
);

export const findTokenType = (value: unknown): TokenType | undefined =>
  TYPES.find((type) => type.value === value);

export function getTokenType(value: unknown): TokenType {
  const type = findTokenType(value);
  if (type) return type;
  const shown = typeof value === 'number' ? ` ${value}` : '';
  throw unsupported(`unknown token type${shown}; use the number 1, 2 or 5`);
}
