// The client's two steps, without HTTP: RFC 9578, sections 5.1, 5.3, 6.1 and 6.3.

import { concatBytes, randomBytes } from '@ptk/core';
import { assertBytes, assertOptions, assertWhole, checkLimit, invalid } from '@ptk/core/internal';
import { decodeChallenge } from '../challenge.js';
import {
  assertAmortizes,
  decodeResponse,
  type FormatId,
  getFormat,
  MAX_BATCH,
  maxMessageSize,
} from '../messages.js';
import { loadScheme, type Scheme } from '../schemes/scheme.js';
import { NONCE_SIZE, SHA256, tokenInput } from '../token.js';
import { tokenKeyId, truncatedKeyId } from '../token-key.js';
import { getTokenType, type TokenType } from '../token-types.js';

type Bytes = Uint8Array;

export interface TokenRequestOptions {
  /** An encoded TokenChallenge. It gives the token type. */
  challenge: Bytes;
  /** The issuer's public key. */
  tokenKey: Bytes;
  /** The default is 1. */
  count?: number;
  /** The default is `single` for one token. For more, it is `amortized`, or for type 2 `generic`. */
  format?: FormatId;
}

/** Printing it shows no nonce and no blind. */
export interface TokenRequest {
  readonly format: FormatId;
  readonly mediaType: string;
  /** For the issuer. */
  readonly request: Bytes;
  /** Returns the encoded tokens, or throws. Of a generic batch, the issuer may give only some. */
  finalize(response: Bytes): Promise<Bytes[]>;
}

/** Where the random values come from. */
export interface Source {
  nonce(): Bytes;
  scheme(type: TokenType): Promise<Scheme>;
}

export async function buildRequest(options: TokenRequestOptions, source: Source) {
  assertOptions(options, ['challenge', 'tokenKey', 'count', 'format']);
  const { challenge, tokenKey, count = 1 } = options;
  assertBytes(tokenKey, 'tokenKey', undefined, 'ERR_PTK_INVALID_KEY');
  const publicKey = new Uint8Array(tokenKey);
  const { tokenType } = decodeChallenge(challenge);
  const type = getTokenType(tokenType);
  assertWhole(count, 'count', 1, MAX_BATCH);
  const batch = type.suite ? 'amortized' : 'generic';
  const format = getFormat(options.format ?? (count === 1 ? 'single' : batch));
  if (format.id === 'single' && count > 1) throw invalid('a single request is for one token');
  if (format.id === 'amortized') assertAmortizes(type);

  const key = { tokenType, publicKey };
  const fields = { tokenType, challengeDigest: SHA256(challenge), tokenKeyId: tokenKeyId(key) };
  const all = Array.from({ length: count }, () => tokenInput({ ...fields, nonce: source.nonce() }));
  const scheme = await source.scheme(type);
  const orders = (format.id === 'amortized' ? [all] : all.map((input) => [input])).map(
    (inputs) => ({
      type,
      truncatedKeyId: truncatedKeyId(key),
      inputs,
      ...scheme.blind(publicKey, inputs),
    }),
  );

  return Object.freeze<TokenRequest>({
    format: format.id,
    mediaType: format.requestType,
    request: format.writeRequest(orders),
    async finalize(response) {
      assertBytes(response, 'the token response');
      checkLimit('the token response', response.length, maxMessageSize(MAX_BATCH), 'bytes');
      const answers = decodeResponse(format, response, orders);
      const tokens: Bytes[] = [];
      for (const [i, { inputs, finalize }] of orders.entries()) {
        const answer = answers[i];
        const authenticators = answer ? await finalize(answer) : [];
        tokens.push(...authenticators.map((each, j) => concatBytes(inputs[j] as Bytes, each)));
      }
      if (tokens.length === 0) throw invalid('the token response holds no token');
      return tokens;
    },
  });
}

export const createTokenRequest = (options: TokenRequestOptions): Promise<TokenRequest> =>
  buildRequest(options, { nonce: () => randomBytes(NONCE_SIZE), scheme: loadScheme });
