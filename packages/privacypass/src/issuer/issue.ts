// The issuer's step, without HTTP.

import { PtkError } from '@ptk/core';
import { assertBytes, assertOptions, assertWhole, checkLimit, invalid } from '@ptk/core/internal';
import { attempt } from '../errors.js';
import { type IssuerKey, issuerKeys, secretOf } from '../issuer-key.js';
import {
  type Answer,
  decodeRequest,
  type Format,
  type FormatId,
  getFormat,
  MAX_BATCH,
  maxMessageSize,
  type Order,
} from '../messages.js';
import { truncatedKeyId } from '../token-key.js';

export const DEFAULT_BATCH = 64;

export interface Issuance {
  /** How many tokens the request asks of these keys. */
  readonly count: number;
  /** The costly part. A generic batch is partial if it had a bad member. */
  answer(): { response: Uint8Array; isPartial: boolean };
}

const noKey = () => invalid("the token request names no key of this issuer's; read its directory");

/** Throws only for faults of the request. */
export function readIssuance(
  keys: readonly IssuerKey[],
  format: Format,
  request: Uint8Array,
  maxBatchSize: number,
): Issuance {
  const orders = decodeRequest(format, request);
  const sizeOf = (some: Order[]) => some.reduce((sum, { blinded }) => sum + blinded.length, 0);
  checkLimit('the batch', sizeOf(orders), maxBatchSize, 'tokens');

  const ids = keys.map(truncatedKeyId);
  const secrets = orders.map((order) => {
    const key = keys.find(
      ({ tokenType }, i) => tokenType === order.type.value && ids[i] === order.truncatedKeyId,
    );
    return key && secretOf(key);
  });
  const count = sizeOf(orders.filter((_, i) => secrets[i]));
  if (count === 0) throw noKey();

  function answer() {
    let refusal: PtkError | undefined;
    const answers = orders.map(({ blinded }, i): Answer | undefined => {
      const result = attempt(() => secrets[i]?.answer(blinded));
      if (!(result instanceof PtkError)) return result;
      if (result.code !== 'ERR_PTK_INVALID_INPUT') throw result;
      refusal ??= result;
      return undefined;
    });
    if (!answers.some(Boolean)) throw refusal;
    return { response: format.writeResponse(answers, orders), isPartial: !answers.every(Boolean) };
  }
  return { count, answer };
}

/** Answers a token request. It asks nobody whether the client may have tokens. */
export function issueTokens(
  keys: readonly IssuerKey[],
  request: Uint8Array,
  options: { format?: FormatId; maxBatchSize?: number } = {},
): Uint8Array {
  assertOptions(options, ['format', 'maxBatchSize']);
  const { format, maxBatchSize = DEFAULT_BATCH } = options;
  assertWhole(maxBatchSize, 'maxBatchSize', 1, MAX_BATCH);
  assertBytes(request, 'the token request');
  checkLimit('the token request', request.length, maxMessageSize(maxBatchSize), 'bytes');
  return readIssuance(issuerKeys(keys), getFormat(format), request, maxBatchSize).answer().response;
}
