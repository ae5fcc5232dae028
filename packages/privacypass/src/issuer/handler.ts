// The issuer over HTTP: RFC 9578, sections 4, 5.2 and 6.2.

import { PtkError } from '@ptk/core';
import { assertOptions, assertWhole, invalid } from '@ptk/core/internal';
import { assertRequest, isResponse, readBody } from '@ptk/core/internal/http';
import { DIRECTORY_PATH, DIRECTORY_TYPE, writeDirectory } from '../directory.js';
import { attempt } from '../errors.js';
import { mediaTypeOf, plainText } from '../http.js';
import { type IssuerKey, issuerKeys } from '../issuer-key.js';
import { FORMATS, MAX_BATCH, maxMessageSize } from '../messages.js';
import { type Keys, keySource } from '../token-key.js';
import { DEFAULT_BATCH, readIssuance } from './issue.js';

type Verdict = boolean | Response;

export interface IssuerOptions {
  keys: Keys<IssuerKey>;
  /**
   * Decides who gets tokens: only `true` lets the request through, and a Response is sent in place
   * of the usual 403. The request's body has been read.
   */
  authorize(request: Request, details: { count: number }): Verdict | Promise<Verdict>;
  /** The most tokens for one request. The default is 64. */
  maxBatchSize?: number;
  /** The default is /token-request. */
  requestPath?: string;
  /** For how many seconds the directory may be cached. The default is 3,600. */
  maxAge?: number;
}

export interface Issuer {
  /** Serves the directory and the token requests, and 404 for all else. */
  fetch(request: Request): Promise<Response>;
}

export function createIssuer(options: IssuerOptions): Issuer {
  assertOptions(options, ['keys', 'authorize', 'maxBatchSize', 'requestPath', 'maxAge']);
  const { authorize, maxBatchSize = DEFAULT_BATCH, maxAge = 3600 } = options;
  const { requestPath = '/token-request' } = options;
  const currentKeys = keySource(options.keys, issuerKeys);
  if (typeof authorize !== 'function') {
    throw invalid('authorize must be a function; () => true gives tokens to everyone');
  }
  assertWhole(maxBatchSize, 'maxBatchSize', 1, MAX_BATCH);
  assertWhole(maxAge, 'maxAge', 0);
  if (typeof requestPath !== 'string' || !/^(\/[\w~-][\w.~-]*)+$/.test(requestPath)) {
    throw invalid('requestPath must be a plain path, such as /token-request');
  }

  async function directory({ method }: Request): Promise<Response> {
    if (method !== 'GET' && method !== 'HEAD') {
      return plainText(405, 'the directory takes GET', { allow: 'GET, HEAD' });
    }
    const body = writeDirectory(requestPath, await currentKeys());
    const headers = { 'content-type': DIRECTORY_TYPE, 'cache-control': `max-age=${maxAge}` };
    return new Response(method === 'GET' ? body : null, { headers });
  }

  async function issue(request: Request): Promise<Response> {
    if (request.method !== 'POST') return plainText(405, 'send a token request', { allow: 'POST' });
    const format = FORMATS.find(({ requestType }) => requestType === mediaTypeOf(request));
    if (!format) return plainText(415, 'the Content-Type is not that of a token request');
    if (request.bodyUsed) throw invalid("the request's body was read before it reached the issuer");
    // The draft gives 422 to an amortized batch that is too long, however long.
    const body = await readBody(request, 'the token request', maxMessageSize(maxBatchSize)).catch(
      (error) =>
        error instanceof PtkError
          ? plainText(format.id === 'amortized' ? 422 : 413, error.message)
          : plainText(400, 'the token request broke off'),
    );
    if (body instanceof Response) return body;

    const keys = await currentKeys();
    function refusal({ code, message }: PtkError): Response {
      // The draft gives 400 to a generic batch of which no member gets a token.
      const isEmpty = format?.id === 'generic' && code === 'ERR_PTK_INVALID_INPUT';
      return plainText(isEmpty ? 400 : 422, message);
    }
    const issuance = attempt(() => readIssuance(keys, format, body, maxBatchSize));
    if (issuance instanceof PtkError) return refusal(issuance);

    const verdict = await authorize(request, { count: issuance.count });
    if (isResponse(verdict)) return verdict;
    if (verdict !== true) return plainText(403, 'the issuer gives this client no tokens');

    const result = attempt(issuance.answer);
    if (result instanceof PtkError) {
      if (result.code !== 'ERR_PTK_INVALID_INPUT') throw result;
      return refusal(result);
    }
    const headers = { 'content-type': format.responseType, 'cache-control': 'no-store' };
    return new Response(result.response, { status: result.isPartial ? 206 : 200, headers });
  }

  return Object.freeze<Issuer>({
    async fetch(request) {
      assertRequest(request);
      const { pathname } = new URL(request.url);
      if (pathname === DIRECTORY_PATH) return directory(request);
      return pathname === requestPath ? issue(request) : plainText(404, 'not found');
    },
  });
}
