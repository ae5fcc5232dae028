// The origin: RFC 9577.

import { PtkError } from '@ptk/core';
import { assertOptions, assertWhole, failed, invalid, invalidKey } from '@ptk/core/internal';
import { assertRequest } from '@ptk/core/internal/http';
import type { Store } from '@ptk/store';
import { encodeChallenge } from '../challenge.js';
import { attempt } from '../errors.js';
import { formatWwwAuthenticate, type Offer, parseAuthorization } from '../headers.js';
import { plainText } from '../http.js';
import { decodeToken, type Token } from '../token.js';
import { isStarted, type Keys, keySource, type TokenKey, tokenKeyId } from '../token-key.js';
import { assertStore, isRetired, spend } from './spent.js';
import { checkToken, originKeys, verifierOf } from './verify.js';

type Contexts = Uint8Array | readonly Uint8Array[];
type Handler<Rest extends unknown[]> = (
  request: Request,
  ...rest: Rest
) => Response | Promise<Response>;

export interface OriginOptions {
  issuerName: string;
  /** The names of this origin, and of those that share its store. `[]` allows any origin. */
  originInfo: readonly string[];
  /** Public keys for type 2, and the issuer's own for types 1 and 5. Tokens of all are accepted. */
  keys: Keys<TokenKey>;
  /** Where spent tokens are recorded. */
  store: Store;
  /** 32 bytes to bind tokens to. Of a list, the first is asked for and all are accepted. */
  redemptionContext?(request: Request): Contexts | Promise<Contexts>;
  /** Tells clients for how many seconds a challenge stays good. Nothing enforces it. */
  maxAge?: number;
}

export interface Origin {
  /** A 401 with one challenge for each token type. */
  challenge(request: Request): Promise<Response>;
  /** Spends the request's token and returns its fields, or throws. */
  redeem(request: Request): Promise<Token>;
  /** A handler that calls this one once a token is spent, and else sends the challenge. */
  protect<Rest extends unknown[]>(
    handler: Handler<Rest>,
  ): (request: Request, ...rest: Rest) => Promise<Response>;
}

const NEEDS_TOKEN = 'this needs a Privacy Pass token';

/** Every fault of the client's has one code, by which a caller can tell it from the server's own. */
function tokenOf({ headers }: Request): Token {
  if (!headers.has('authorization')) throw failed(NEEDS_TOKEN);
  const token = attempt(() => decodeToken(parseAuthorization(headers.get('authorization'))));
  if (token instanceof PtkError) throw failed(token.message);
  return token;
}

export function createOrigin(options: OriginOptions): Origin {
  const names = ['issuerName', 'originInfo', 'keys', 'store', 'redemptionContext', 'maxAge'];
  assertOptions(options, names);
  const { issuerName, store, maxAge, redemptionContext } = options;
  // Bad names fail here, and not at the first request.
  encodeChallenge({ tokenType: 0, issuerName, originInfo: options.originInfo });
  const originInfo = [...options.originInfo];
  const currentKeys = keySource(options.keys, originKeys);
  assertStore(store);
  if (maxAge !== undefined) assertWhole(maxAge, 'maxAge', 0);
  if (redemptionContext !== undefined && typeof redemptionContext !== 'function')
    throw invalid('redemptionContext must be a function');

  async function contextsOf(request: Request): Promise<Uint8Array[]> {
    if (!redemptionContext) return [new Uint8Array()];
    const contexts = [await redemptionContext(request)].flat();
    // An empty one, as for a missing session, would leave the tokens unbound.
    if (contexts.length > 0 && contexts.every((each) => each?.length === 32)) return contexts;
    throw invalid('redemptionContext must return 32 bytes, or a list of such');
  }

  const challengeOf = (tokenType: number, redemptionContext: Uint8Array): Uint8Array =>
    encodeChallenge({ tokenType, issuerName, redemptionContext, originInfo });

  async function challenge(request: Request, reason: string): Promise<Response> {
    const [context] = (await contextsOf(request)) as [Uint8Array];
    const offers = new Map<number, Offer>();
    for (const key of (await currentKeys()).filter((key) => isStarted(key))) {
      if (offers.has(key.tokenType) || (await isRetired(store, tokenKeyId(key)))) continue;
      await verifierOf(key);
      const offer = { challenge: challengeOf(key.tokenType, context), tokenKey: key.publicKey };
      offers.set(key.tokenType, maxAge === undefined ? offer : { ...offer, maxAge });
    }
    if (offers.size === 0) throw invalidKey('every key is retired or has not started; add one');
    const header = formatWwwAuthenticate([...offers.values()]);
    return plainText(401, reason, { 'www-authenticate': header });
  }

  async function redeem(request: Request): Promise<Token> {
    assertRequest(request);
    const token = tokenOf(request);
    const contexts = await contextsOf(request);
    const challenges = contexts.map((context) => challengeOf(token.tokenType, context));
    await checkToken(await currentKeys(), challenges, token);
    await spend(store, token);
    return token;
  }

  return Object.freeze<Origin>({
    async challenge(request) {
      assertRequest(request);
      return challenge(request, NEEDS_TOKEN);
    },
    redeem,
    protect(handler) {
      if (typeof handler !== 'function') throw invalid('protect takes a function of a Request');
      return async (request, ...rest) => {
        try {
          await redeem(request);
        } catch (error) {
          // A store that fails is the server's fault, and another token would not help.
          if ((error as PtkError)?.code !== 'ERR_PTK_VERIFICATION_FAILED') throw error;
          return challenge(request, (error as PtkError).message);
        }
        return handler(request, ...rest);
      };
    },
  });
}
