// The origin: RFC 9577.
import { assertOptions, PtkError } from '@ptk/core';
import type { Store } from '@ptk/store';
import { encodeChallenge } from '../challenge.js';
import { assertWhole, attempt, invalid, invalidKey } from '../errors.js';
import { formatWwwAuthenticate, type Offer, parseAuthorization } from '../headers.js';
import { assertRequest, plainText } from '../http.js';
import { decodeToken, type Token } from '../token.js';
import { isStarted, type Keys, keySource, type TokenKey, tokenKeyId } from '../token-key.js';
import { assertStore, isRetired, spend } from './spent.js';
import { checkToken, originKeys } from './verify.js';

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

const tokenOf = ({ headers }: Request): Token =>
  decodeToken(parseAuthorization(headers.get('authorization')));

export function createOrigin(options: OriginOptions): Origin {
  const names = ['issuerName', 'originInfo', 'keys', 'store', 'redemptionContext', 'maxAge'];
  assertOptions(options, names);
  const { issuerName, store, maxAge, redemptionContext = () => new Uint8Array() } = options;
  // Bad names fail here, and not at the first request.
  encodeChallenge({ tokenType: 0, issuerName, originInfo: options.originInfo });
  const originInfo = [...options.originInfo];
  const currentKeys = keySource(options.keys, originKeys);
  assertStore(store);
  if (maxAge !== undefined) assertWhole(maxAge, 'maxAge', 0);
  if (typeof redemptionContext !== 'function')
    throw invalid('redemptionContext must be a function');

  async function contextsOf(request: Request): Promise<Uint8Array[]> {
    const contexts = [await redemptionContext(request)].flat();
    // An undefined would pass for no context, and leave the tokens unbound.
    if (contexts.length > 0 && contexts.every((each) => each !== undefined)) return contexts;
    throw invalid('redemptionContext must return 32 bytes, or a list of such');
  }

  const challengeOf = (tokenType: number, redemptionContext: Uint8Array): Uint8Array =>
    encodeChallenge({ tokenType, issuerName, redemptionContext, originInfo });

  async function challenge(request: Request, reason: string): Promise<Response> {
    const [context] = (await contextsOf(request)) as [Uint8Array];
    const offers = new Map<number, Offer>();
    for (const key of (await currentKeys()).filter(isStarted)) {
      if (offers.has(key.tokenType) || (await isRetired(store, tokenKeyId(key)))) continue;
      const offer = { challenge: challengeOf(key.tokenType, context), tokenKey: key.publicKey };
      offers.set(key.tokenType, maxAge === undefined ? offer : { ...offer, maxAge });
    }
    if (offers.size === 0) throw invalidKey('every key is retired or has not started; add one');
    const header = formatWwwAuthenticate([...offers.values()]);
    return plainText(401, reason, { 'www-authenticate': header });
  }

  async function redeem(request: Request, token: Token): Promise<Token> {
    const contexts = await contextsOf(request);
    const challenges = contexts.map((context) => challengeOf(token.tokenType, context));
    await checkToken(await currentKeys(), challenges, token);
    await spend(store, token);
    return token;
  }

  const NEEDS_TOKEN = 'this needs a Privacy Pass token';

  return Object.freeze<Origin>({
    async challenge(request) {
      assertRequest(request);
      return challenge(request, NEEDS_TOKEN);
    },
    async redeem(request) {
      assertRequest(request);
      return redeem(request, tokenOf(request));
    },
    protect(handler) {
      if (typeof handler !== 'function') throw invalid('protect takes a function of a Request');
      return async (request, ...rest) => {
        assertRequest(request);
        if (!request.headers.has('authorization')) return challenge(request, NEEDS_TOKEN);
        const token = attempt(() => tokenOf(request));
        if (token instanceof PtkError) return challenge(request, token.message);
        try {
          await redeem(request, token);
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
