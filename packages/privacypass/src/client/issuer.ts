// An issuer, as its client sees it.

import { equalBytes, PtkError } from '@ptk/core';
import { assertOptions, invalid } from '@ptk/core/internal';
import { type Fetch, unlessAborted } from '@ptk/core/internal/http';
import { decodeChallenge } from '../challenge.js';
import type { Directory } from '../directory.js';
import { cachedDirectory } from '../directory-cache.js';
import type { Offer } from '../headers.js';
import { askIssuer, mediaTypeOf } from '../http.js';
import { getFormat, MAX_BATCH, maxMessageSize } from '../messages.js';
import { assertServerName, issuerUrl, nameOf, normalName } from '../server-name.js';
import { isStarted } from '../token-key.js';
import { createTokenRequest, type TokenRequestOptions } from './request.js';

/** A name, a URL, or one with more. */
export type IssuerAddress =
  | string
  | URL
  | {
      url: string | URL;
      /** What challenges call it. The default is the URL's host and port. */
      name?: string;
      /** Sent with each token request, to show that the client may have tokens. */
      headers?: Headers | Record<string, string>;
    };

export interface RemoteIssuer {
  readonly name: string;
  /** There are none if its directory lacks the key. */
  getTokens(offer: Offer, count: number, signal: AbortSignal): Promise<Uint8Array[]>;
}

/** How an issuer says that it does not take a request as it is. */
const REFUSALS = [400, 413, 415, 422];

/** By so many seconds an origin's clock may be ahead. */
const SKEW = 600;

function readAddress(address: IssuerAddress) {
  const given = typeof address === 'string' || address instanceof URL ? { url: address } : address;
  assertOptions(given, ['url', 'name', 'headers']);
  const url = issuerUrl(given.url);
  const { name = nameOf(url) } = given;
  assertServerName(name, "an issuer's name");
  try {
    return { url, name: normalName(name), headers: new Headers(given.headers) };
  } catch {
    // The platform's message would quote the value, which is a credential.
    throw invalid(`the headers for ${name} are not valid in HTTP`);
  }
}

/** A key that only the origin names may be one for this client alone, so it must be listed. */
function keyIn({ keys }: Directory, { challenge, tokenKey }: Offer): Uint8Array | undefined {
  const { tokenType } = decodeChallenge(challenge);
  return keys
    .filter((key) => key.tokenType === tokenType)
    .find((key) =>
      tokenKey ? equalBytes(key.publicKey, tokenKey) && isStarted(key, SKEW) : isStarted(key),
    )?.publicKey;
}

export function remoteIssuer(address: IssuerAddress, send: Fetch): RemoteIssuer {
  const { url, name, headers: credentials } = readAddress(address);
  const directory = cachedDirectory(url, send);
  /** No issuer publishes its limit, so each refused batch halves this. */
  let most = MAX_BATCH;

  /** The tokens, or the status of a refusal. */
  async function ask(
    to: URL,
    options: TokenRequestOptions & { count: number },
    signal: AbortSignal,
  ) {
    const { format, mediaType, request, finalize } = await createTokenRequest(options);
    const headers = new Headers(to.origin === url.origin ? credentials : {});
    headers.set('content-type', mediaType);
    const { responseType } = getFormat(format);
    headers.set('accept', responseType);
    const init = { method: 'POST', headers, body: request, signal };
    const reply = await askIssuer(send, to, init, maxMessageSize(options.count));
    if (reply.status !== 200 && !(reply.status === 206 && format === 'generic'))
      return reply.status;
    if (mediaTypeOf(reply) !== responseType)
      throw invalid(`the answer of ${name} is not ${responseType}`);
    return finalize(reply.body);
  }

  return {
    name,
    async getTokens(offer, wanted, signal) {
      const count = Math.min(wanted, most);
      let status: number | undefined;
      // The second try is for a directory that has changed, and for an issuer without such batches.
      for (const isSecond of [false, true]) {
        const listed = await unlessAborted(signal, directory(isSecond));
        const tokenKey = keyIn(listed, offer);
        if (!tokenKey) {
          if (isSecond) return [];
          continue;
        }
        const options = { challenge: offer.challenge, tokenKey, count: status ? 1 : count };
        const result = await ask(listed.requestUrl, options, signal);
        if (typeof result !== 'number') {
          if (status && count > 1) most = count >> 1;
          return result;
        }
        status = result;
        if (!REFUSALS.includes(status)) break;
      }
      throw new PtkError('ERR_PTK_IO', `the issuer ${name} gave no token, but status ${status}`);
    },
  };
}
