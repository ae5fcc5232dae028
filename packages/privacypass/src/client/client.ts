// A client that answers challenges by itself: RFC 9577, sections 2.1.3 and 2.1.4.
import { assertOptions, PtkError, toHex } from '@ptk/core';
import { decodeChallenge } from '../challenge.js';
import { assertWhole, attempt, invalid } from '../errors.js';
import { formatAuthorization, type Offer, parseWwwAuthenticate } from '../headers.js';
import { chosenFetch, discardBody, type Fetch } from '../http.js';
import { MAX_BATCH } from '../messages.js';
import { nameOf, normalName } from '../server-name.js';
import { findTokenType } from '../token-types.js';
import { type IssuerAddress, type RemoteIssuer, remoteIssuer } from './issuer.js';

export interface ClientOptions {
  /** The issuers that it may ask. An origin can't send it to any other. */
  issuers: readonly IssuerAddress[];
  /** How many tokens to get at once. The spare ones wait in memory. The default is 1. */
  batchSize?: number;
  /** It is given one Request. The default is the platform's. */
  fetch?: Fetch;
}

export interface Client {
  /** Like `fetch`. After a challenge that it can answer, it sends the request once more. */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>;
}

/** For so many challenges it keeps spare tokens. */
const MAX_KEPT = 64;

/** The request that got this response, if it is safe to send again. */
function lastRequest(first: Request, { redirected, url }: Response): Request | undefined {
  if (!redirected) return first;
  const { method, signal, credentials } = first;
  // A redirect may have changed the method, and the first server may have acted on the body.
  if (method !== 'GET' && method !== 'HEAD') return undefined;
  const headers = new Headers(first.headers);
  if (new URL(url).origin !== new URL(first.url).origin) {
    for (const name of ['cookie', 'host', 'proxy-authorization']) headers.delete(name);
  }
  return new Request(url, { method, signal, credentials, headers });
}

export function createClient(options: ClientOptions): Client {
  assertOptions(options, ['issuers', 'batchSize', 'fetch']);
  const { batchSize = 1 } = options;
  assertWhole(batchSize, 'batchSize', 1, MAX_BATCH);
  const send = chosenFetch(options.fetch);
  if (!Array.isArray(options.issuers) || options.issuers.length === 0) {
    throw invalid("issuers must list the issuers that it may ask, such as ['issuer.example']");
  }
  const issuers = options.issuers.map((address) => remoteIssuer(address, send));
  const spare = new Map<string, Uint8Array[]>();

  /** The issuer to ask, if this origin may have a token for this challenge. */
  function issuerFor(offer: Offer, origin: string): RemoteIssuer | undefined {
    const challenge = attempt(() => decodeChallenge(offer.challenge));
    if (challenge instanceof PtkError || !findTokenType(challenge.tokenType)) return undefined;
    const { issuerName, originInfo } = challenge;
    if (originInfo.length > 0 && !originInfo.map(normalName).includes(origin)) return undefined;
    return issuers.find(({ name }) => name === normalName(issuerName));
  }

  async function answer(request: Request, offer: Offer, issuer: RemoteIssuer): Promise<Response> {
    const id = [offer.challenge, offer.tokenKey ?? new Uint8Array()].map(toHex).join(' ');
    let token = spare.get(id)?.pop();
    if (!token) {
      const [first, ...rest] = await issuer.getTokens(offer, batchSize, request.signal);
      token = first as Uint8Array;
      if (rest.length > 0) spare.set(id, [...(spare.get(id) ?? []), ...rest]);
      if (spare.size > MAX_KEPT) spare.delete(spare.keys().next().value as string);
    }
    const headers = new Headers(request.headers);
    headers.set('authorization', formatAuthorization(token));
    const response = await send(new Request(request, { headers }));
    // Its fellows would fare no better.
    if (response.status === 401 && !response.redirected) spare.delete(id);
    return response;
  }

  return Object.freeze<Client>({
    async fetch(input, init) {
      const first = new Request(input, init);
      const response = await send(first.clone());
      const request = response.status === 401 && lastRequest(first, response);
      if (!request) return response;
      const origin = nameOf(new URL(request.url));
      const offers = attempt(() => parseWwwAuthenticate(response.headers.get('www-authenticate')));
      for (const offer of offers instanceof PtkError ? [] : offers) {
        const issuer = issuerFor(offer, origin);
        if (!issuer) continue;
        discardBody(response);
        return answer(request, offer, issuer);
      }
      return response;
    },
  });
}
