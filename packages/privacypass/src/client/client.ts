// A client that answers challenges by itself: RFC 9577, sections 2.1.3 and 2.1.4.

import { PtkError } from '@ptk/core';
import { assertOptions, assertWhole, failed, invalid } from '@ptk/core/internal';
import { chosenFetch, discardBody, type Fetch } from '@ptk/core/internal/http';
import { decodeChallenge } from '../challenge.js';
import { attempt } from '../errors.js';
import { formatAuthorization, type Offer, parseWwwAuthenticate } from '../headers.js';
import { MAX_BATCH } from '../messages.js';
import { isNamedIn, normalName } from '../server-name.js';
import { findTokenType } from '../token-types.js';
import { type Attempts, attemptsOf } from './attempts.js';
import { type IssuerAddress, type RemoteIssuer, remoteIssuer } from './issuer.js';
import { createWallet } from './wallet.js';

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

/** The most tokens for one call, which redirects can ask for, and the most challenges tried for each. */
const [MAX_TOKENS, MAX_OFFERS] = [4, 4];

export function createClient(options: ClientOptions): Client {
  assertOptions(options, ['issuers', 'batchSize', 'fetch']);
  const { batchSize = 1 } = options;
  assertWhole(batchSize, 'batchSize', 1, MAX_BATCH);
  const send = chosenFetch(options.fetch);
  if (!Array.isArray(options.issuers) || options.issuers.length === 0) {
    throw invalid("issuers must list the issuers that it may ask, such as ['issuer.example']");
  }
  const issuers = options.issuers.map((address) => remoteIssuer(address, send));
  const wallet = createWallet(batchSize);

  /** The issuer to ask, if this origin may have a token for this challenge. */
  function issuerFor(offer: Offer, origin: URL): RemoteIssuer | undefined {
    const challenge = attempt(() => decodeChallenge(offer.challenge));
    if (challenge instanceof PtkError || !findTokenType(challenge.tokenType)) return undefined;
    const { issuerName, originInfo } = challenge;
    if (originInfo.length > 0 && !isNamedIn(originInfo, origin)) return undefined;
    return issuers.find(({ name }) => name === normalName(issuerName));
  }

  /** A token for the first challenge of this response that it can answer, if there is one. */
  async function tokenFor(response: Response, { url, signal }: Attempts) {
    const offers = attempt(() => parseWwwAuthenticate(response.headers.get('www-authenticate')));
    const usable = (offers instanceof PtkError ? [] : offers).flatMap((offer) => {
      const issuer = issuerFor(offer, url);
      return issuer ? { offer, issuer } : [];
    });
    if (usable.length === 0) return undefined;
    discardBody(response);
    for (const { offer, issuer } of usable.slice(0, MAX_OFFERS)) {
      const token = await wallet.take(offer, issuer, signal);
      if (token) return { offer, token };
    }
    throw failed("the key of the challenge is not in its issuer's directory, or has not started");
  }

  return Object.freeze<Client>({
    async fetch(input, init) {
      let attempts: Attempts | undefined = await attemptsOf(send, input, init);
      let response = await attempts.send();
      for (let spent = 0; response.status === 401 && spent < MAX_TOKENS; spent++) {
        attempts = await attempts.after(response);
        const found = attempts && (await tokenFor(response, attempts));
        if (!attempts || !found) break;
        response = await attempts.send(formatAuthorization(found.token));
        if (response.status !== 401 || response.redirected) continue;
        // The token was refused, and its fellows would fare no better.
        wallet.drop(found.offer);
        break;
      }
      return response;
    },
  });
}
