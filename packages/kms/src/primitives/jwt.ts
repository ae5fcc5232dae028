// JWTs (RFC 7519) under signature keys, through jose.

import { PtkError, parseBase64Url } from '@ptk/core';
import {
  assertOptions,
  checkLimit,
  failed,
  invalid,
  parseExactly,
  unsupported,
} from '@ptk/core/internal';
import type { Jwk } from '@ptk/keys';
import type { Entry } from '../entry.js';
import type { InJose } from '../key-type.js';
import type { Keyring } from '../keyring.js';
import { firstThatHolds, NONE } from './common.js';

export type Claims = Readonly<Record<string, unknown>>;

export interface SignJwtOptions {
  /** In seconds. It sets `iat` and `exp`. */
  readonly expiresIn?: number | undefined;
  /** The header's `typ`. */
  readonly typ?: string | undefined;
}

export interface VerifyJwtOptions {
  readonly issuer?: string | undefined;
  readonly subject?: string | undefined;
  /** Who is verifying. A token that names an audience is refused without it. */
  readonly audience?: string | undefined;
  readonly typ?: string | undefined;
  /** In seconds. */
  readonly clockTolerance?: number | undefined;
  readonly currentDate?: Date | undefined;
}

export interface VerifiedJwt {
  readonly claims: Claims;
  readonly header: Claims;
  readonly keyId: number;
}

export interface Jwt {
  sign(claims: Claims, options?: SignJwtOptions): Promise<string>;
  /** Checks the signature, `exp`, `nbf` and what the options name. */
  verify(token: string, options?: VerifyJwtOptions): Promise<VerifiedJwt>;
}

const ALGS = ['EdDSA', 'ES256', 'ES384', 'ES512'];
const MAX_LENGTH = 2 ** 20;

/** jose remembers a key by its object. */
const known = new WeakMap<InJose, { jwk: Jwk; alg: string; kid: string }>();

function inJose(half: InJose, { record }: Entry<'signature'>) {
  const { key, alg = '' } = half;
  if (!key || !ALGS.includes(alg)) {
    throw unsupported(
      `key ${record.id} can't serve for JWTs; use Ed25519, or a NIST curve with the hash of its size`,
    );
  }
  const found = known.get(half) ?? {
    jwk: key.exportJwk({ secret: key.kind === 'secret' }),
    alg,
    kid: key.thumbprint(),
  };
  known.set(half, found);
  return found;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** JSON.stringify would make `{}` of a set, and `null` of NaN. */
function onlyJson(_: string, value: unknown): unknown {
  const kept = ['Object', 'Array', 'String', 'Boolean', 'Null', 'Undefined'];
  if (Number.isFinite(value) || kept.includes(tagOf(value))) return value;
  throw new TypeError(`${tagOf(value)} has no form in JSON`);
}

/** A copy, as it will be signed. */
function readClaims(given: Claims): Claims {
  let claims: Claims;
  try {
    claims = parseExactly(JSON.stringify(given ?? null, onlyJson)) as typeof claims;
  } catch (cause) {
    throw new PtkError('ERR_PTK_INVALID_INPUT', 'the claims must be plain JSON', { cause });
  }
  if (tagOf(claims) !== 'Object') throw invalid('the claims must be an object');
  const time = ['exp', 'nbf', 'iat'].find(
    (name) => claims[name] !== undefined && typeof claims[name] !== 'number',
  );
  if (time) throw invalid(`the claim "${time}" must be a number of seconds`);
  return claims;
}

/** Each is read once, also where it is inherited. */
function readOptions(options: VerifyJwtOptions): VerifyJwtOptions {
  assertOptions(options, ['issuer', 'subject', 'audience', 'typ', 'clockTolerance', 'currentDate']);
  const { issuer, subject, audience, typ, clockTolerance = 0, currentDate = new Date() } = options;
  const texts = { issuer, subject, audience, typ };
  // jose would take an empty one as no demand at all.
  for (const [name, text] of Object.entries(texts)) {
    if (text === undefined || (typeof text === 'string' && text !== '')) continue;
    throw invalid(`\`${name}\` must be text, and not empty`);
  }
  if (!(Number.isFinite(clockTolerance) && clockTolerance >= 0)) {
    throw invalid('clockTolerance must be a number of seconds');
  }
  if (!(currentDate instanceof Date) || Number.isNaN(currentDate.getTime())) {
    throw invalid('currentDate must be a Date');
  }
  return { ...texts, clockTolerance, currentDate: new Date(currentDate) };
}

export const jwt = (ring: Keyring<'signature'>): Jwt => ({
  async sign(given, options = {}) {
    assertOptions(options, ['expiresIn', 'typ']);
    const claims = readClaims(given);
    const { expiresIn, typ } = options;
    if (typ !== undefined && typeof typ !== 'string') throw invalid('typ must be text');
    if (expiresIn !== undefined && !(Number.isSafeInteger(expiresIn) && expiresIn > 0)) {
      throw invalid('expiresIn must be a whole number of seconds, 1 or more');
    }
    if (expiresIn && claims.exp !== undefined)
      throw invalid('the claims have an "exp"; leave out `expiresIn`');
    const { jwk, alg, kid } = inJose(await ring.primary.secret(), ring.primary);
    const { SignJWT } = await import('jose/jwt/sign');
    const iat = Math.floor(Date.now() / 1000);
    const payload = { ...claims, ...(expiresIn && { iat, exp: iat + expiresIn }) };
    let token: string;
    try {
      token = await new SignJWT(payload).setProtectedHeader({ alg, kid, typ }).sign(jwk as object);
    } catch (cause) {
      throw new PtkError('ERR_PTK_INVALID_INPUT', 'the claims are nested too deeply', { cause });
    }
    checkLimit('the token', token.length, MAX_LENGTH, 'characters');
    return token;
  },

  async verify(token, given = {}) {
    const options = readOptions(given);
    if (typeof token !== 'string') throw invalid('the token must be a string');
    checkLimit('the token', token.length, MAX_LENGTH, 'characters');
    const signature = /^[\w-]+\.[\w-]+\.([\w-]*)$/.exec(token)?.[1];
    // jose passes over the unused bits of the last character, so one token would have many spellings.
    if (signature === undefined || !parseBase64Url(signature))
      throw failed('this is not a signed JWT');
    const { jwtVerify } = await import('jose/jwt/verify');

    // A claim is looked at only once the signature has held, and then no other key can do better.
    const outcome = await firstThatHolds(ring.enabled, async (entry) => {
      const half = await entry.public();
      // It throws for an Ed25519 key of small order, under which jose takes anyone's signature.
      if (!known.has(half)) await half.holds(NONE, NONE);
      const { jwk, alg } = inJose(half, entry);
      // RFC 9864 gives EdDSA on this curve a name of its own.
      const algorithms = alg === 'EdDSA' ? [alg, 'Ed25519'] : [alg];
      try {
        const verified = await jwtVerify(token, jwk as object, { ...options, algorithms });
        return {
          claims: verified.payload,
          header: verified.protectedHeader,
          keyId: entry.record.id,
        };
      } catch (error) {
        const { code = '', message } = error as { code?: string; message: string };
        if (code.startsWith('ERR_JWT_')) return failed(`the token is refused: ${message}`);
        throw failed('the token is not signed by any enabled key');
      }
    });
    if (outcome instanceof PtkError) throw outcome;
    // Section 4.1.3, which jose leaves to its caller.
    if (outcome.claims.aud !== undefined && options.audience === undefined) {
      throw failed('the token is for an audience; say who is verifying, as `audience`');
    }
    return outcome;
  },
});
