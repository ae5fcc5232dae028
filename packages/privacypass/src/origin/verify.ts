// Verifying a token: RFC 9577, section 2.2.3.

import { equalBytes } from '@ptk/core';
import { assertBytes, failed, invalidKey } from '@ptk/core/internal';
import { decodeChallenge } from '../challenge.js';
import { secretOf } from '../issuer-key.js';
import { loadScheme, type Verify } from '../schemes/scheme.js';
import { decodeToken, SHA256, type Token, tokenInput } from '../token.js';
import { copyOf, listOf, type TokenKey, tokenKeyId } from '../token-key.js';
import { getTokenType } from '../token-types.js';

/** The caller's public keys are copied, so that the key whose id was checked is the one that verifies. */
export function originKeys(given: readonly TokenKey[]): readonly TokenKey[] {
  const keys = listOf(given).map((key) => (secretOf(key) ? key : copyOf(key)));
  if (keys.every((key) => secretOf(key) || !getTokenType(key.tokenType).suite)) return keys;
  throw invalidKey("only the issuer's secret key verifies tokens of types 1 and 5");
}

/** Throws unless the key is well formed, so that no other bytes are shown as a public key. */
export const verifierOf = async (key: TokenKey): Promise<Verify> =>
  secretOf(key)?.verify ?? (await loadScheme(getTokenType(key.tokenType))).verifier(key.publicKey);

/** `challenges` are of the token's type. */
export async function checkToken(
  keys: readonly TokenKey[],
  challenges: readonly Uint8Array[],
  token: Token,
): Promise<void> {
  if (!challenges.some((challenge) => equalBytes(SHA256(challenge), token.challengeDigest))) {
    throw failed('the token answers another challenge');
  }
  const key = keys.find(
    (key) => key.tokenType === token.tokenType && equalBytes(tokenKeyId(key), token.tokenKeyId),
  );
  if (!key) throw failed('the token is of an unknown key');
  const verify = await verifierOf(key);
  await verify(tokenInput(token), token.authenticator);
}

/** Returns the token's fields, or throws. It keeps no record, so it accepts a token again. */
export async function verifyToken(
  keys: readonly TokenKey[],
  challenge: Uint8Array,
  encoded: Uint8Array,
): Promise<Token> {
  assertBytes(challenge, 'the challenge');
  const token = decodeToken(encoded);
  const isOfType = decodeChallenge(challenge).tokenType === token.tokenType;
  await checkToken(originKeys(keys), isOfType ? [challenge] : [], token);
  return token;
}
