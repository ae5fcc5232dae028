// Token: RFC 9577, section 2.2.1.

import { concatBytes } from '@ptk/core';
import { assertBytes } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { getTokenType } from './token-types.js';
import { parse, u16 } from './wire.js';

export interface Token {
  readonly tokenType: number;
  readonly nonce: Uint8Array;
  readonly challengeDigest: Uint8Array;
  readonly tokenKeyId: Uint8Array;
  readonly authenticator: Uint8Array;
}

export const NONCE_SIZE = 32;

export const SHA256 = (bytes: Uint8Array): Uint8Array => getHash('sha256').digest(bytes);

/** What the issuer authenticates without seeing it. */
export function tokenInput(token: Omit<Token, 'authenticator'>): Uint8Array {
  assertBytes(token.nonce, 'the nonce', NONCE_SIZE);
  return concatBytes(u16(token.tokenType), token.nonce, token.challengeDigest, token.tokenKeyId);
}

/** It only parses. An origin's `redeem` says whether the token is good. */
export const decodeToken = (bytes: Uint8Array): Token =>
  parse(bytes, 'the token', (reader) => {
    const { value, Nk } = getTokenType(reader.u16());
    return {
      tokenType: value,
      nonce: reader.bytes(NONCE_SIZE),
      challengeDigest: reader.bytes(32),
      tokenKeyId: reader.bytes(32),
      authenticator: reader.bytes(Nk),
    };
  });
