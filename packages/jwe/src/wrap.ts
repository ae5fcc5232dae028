// Key agreement and key wrapping outside a JWE.
import {
  assertBytes,
  assertNoMore,
  assertOptions,
  checkLimit,
  decryptionFailed,
  invalid,
  quoted,
  unsupported,
} from '@ptk/core/internal';
import type { Jwk } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { curveOfEpk, ephemeralSecret, readEpk, sendersSecrets } from './agreement.js';
import {
  allowing,
  chosen,
  ECDH_ALGS,
  type Ecdh,
  ENCS,
  type Enc,
  stated,
  type Wrap,
} from './algorithms.js';
import { ariesAlg, ariesApu } from './aries.js';
import { ANONYMOUS } from './attempts.js';
import { notForUs } from './errors.js';
import { checkKeyAlg, checkTarget, defaultAlg, wireId } from './fit.js';
import { requiredText } from './header.js';
import { isObject } from './json.js';
import { deriveKey, NONE, readParties } from './kdf.js';
import { unwrapCek, wrapCek } from './kek.js';
import type { EcdhKey } from './key.js';
import { type KeyInput, readEcdhKey } from './keys.js';
import { checkCurve, checkPair, checkTag, readProfile } from './profile.js';
import { FRESH, type Randomness } from './randomness.js';

/** All of it is public, and the recipient needs all of it but `kid`. */
export interface WrappedKey {
  readonly alg: string;
  /** Only in the direct modes, whose `encryptedKey` is empty. */
  readonly enc?: string | undefined;
  /** The recipient's, under the profile `aries`. */
  readonly kid?: string | undefined;
  readonly epk: Jwk;
  readonly apu: Uint8Array;
  readonly apv: Uint8Array;
  /** Under XC20PKW, the nonce, the ciphertext and the tag. */
  readonly encryptedKey: Uint8Array;
}

interface Sending {
  readonly to: KeyInput;
  /** The sender's secret key, for ECDH-1PU. */
  readonly from?: KeyInput | undefined;
  readonly alg?: string | undefined;
  readonly apu?: Uint8Array | undefined;
  readonly apv?: Uint8Array | undefined;
}

interface Binding {
  /** The tag of the content under the key. ECDH-1PU with key wrapping needs it; the others ignore it. */
  readonly tag?: Uint8Array | undefined;
  readonly profile?: 'aries' | undefined;
}

export interface WrapOptions extends Sending, Binding {}

export interface AgreeOptions extends Sending {
  /** The content algorithm that the key is for. `A256GCM` by default. */
  readonly enc?: string | undefined;
}

export interface UnwrapOptions extends Binding {
  /** The recipient's secret key. */
  readonly key: KeyInput;
  /** The sender's public key. With it, a key that was wrapped anonymously is refused. */
  readonly from?: KeyInput | undefined;
  /** The algorithms to accept. */
  readonly alg?: string | readonly string[] | undefined;
}

const SENDING = ['to', 'from', 'alg', 'apu', 'apv'];
const [MIN_CEK, MAX_CEK] = [16, 4096];

export async function wrapKey(
  cek: Uint8Array,
  options: WrapOptions,
  ...rest: never[]
): Promise<WrappedKey> {
  assertNoMore(rest, 'wrapKey takes a key and one object of options');
  return wrapKeyWith(FRESH, cek, options);
}

/** Direct Key Agreement mode: the key is derived, and `unwrapKey` derives it again from `wrapped`. */
export async function agreeKey(
  options: AgreeOptions,
  ...rest: never[]
): Promise<{ cek: Uint8Array; wrapped: WrappedKey }> {
  assertNoMore(rest, 'agreeKey takes one object of options');
  return agreeKeyWith(FRESH, options);
}

export async function wrapKeyWith(
  random: Randomness,
  key: Uint8Array,
  options: WrapOptions,
): Promise<WrappedKey> {
  assertOptions(options, [...SENDING, 'tag', 'profile']);
  const cek = readCek(key);
  const { tag, profile } = readBinding(options);
  const given = readParties(options);
  const { to, from } = await readBothKeys(options);
  const asked = chosen('alg', ECDH_ALGS, options.alg ?? defaultAlg(to, from));
  if (!asked.wrap)
    throw invalid(
      `${asked.id} derives a key and wraps none; call agreeKey, or use ${asked.id}+A256KW`,
    );

  const alg = profile ? ariesAlg(asked.authenticated, asked.wrap.isAead, cek.length) : asked;
  if (options.alg !== undefined && alg !== asked)
    throw unsupported(`Aries wraps this key with ${alg.id}`);
  if (profile) checkCurve(to.key.curve, profile);
  checkTarget(to, alg, undefined, from);
  checkTag(alg, tag, profile);

  const ephemeral = await random.ephemeralKey(to.key.curve);
  const parties =
    profile && given.apu.length === 0 ? { ...given, apu: ariesApu(ephemeral.jwk) } : given;
  const kek = deriveKey(await sendersSecrets(ephemeral, to.key, from?.key), {
    alg,
    ...parties,
    tag,
  });
  const encryptedKey = await wrapCek(alg.wrap as Wrap, kek, cek, random);
  return {
    alg: alg.id,
    ...(profile && { kid: wireId(to, profile) }),
    epk: ephemeral.jwk,
    ...parties,
    encryptedKey,
  };
}

export async function agreeKeyWith(
  random: Randomness,
  options: AgreeOptions,
): Promise<{ cek: Uint8Array; wrapped: WrappedKey }> {
  assertOptions(options, [...SENDING, 'enc']);
  const parties = readParties(options);
  const { to, from } = await readBothKeys(options);
  const alg = chosen('alg', ECDH_ALGS, options.alg ?? (from ? 'ECDH-1PU' : 'ECDH-ES'));
  if (alg.wrap) throw invalid(`${alg.id} wraps a key that you choose; call wrapKey`);
  const enc = chosen('enc', ENCS, options.enc ?? 'A256GCM');
  checkTarget(to, alg, enc, from);
  checkPair(alg, enc, undefined);

  const ephemeral = await random.ephemeralKey(to.key.curve);
  const cek = deriveKey(await sendersSecrets(ephemeral, to.key, from?.key), {
    alg,
    enc,
    ...parties,
  });
  return {
    cek,
    wrapped: {
      alg: alg.id,
      enc: enc.id,
      epk: ephemeral.jwk,
      ...parties,
      encryptedKey: new Uint8Array(),
    },
  };
}

/**
 * The key, or an error. In the direct modes nothing is checked but the parameters: a wrong key gives
 * another result, which only the content's tag can show.
 */
export async function unwrapKey(
  wrapped: Partial<WrappedKey> & Pick<WrappedKey, 'alg' | 'epk'>,
  options: UnwrapOptions,
  ...rest: never[]
): Promise<Uint8Array> {
  assertNoMore(rest, 'unwrapKey takes a wrapped key and one object of options');
  assertOptions(options, ['key', 'from', 'tag', 'profile', 'alg']);
  const { tag, profile } = readBinding(options);
  const key = await readEcdhKey(options.key ?? [], '`key`', 'decrypt with');
  const from =
    options.from === undefined
      ? undefined
      : await readEcdhKey(options.from, '`from`', 'decrypt from');
  if (!isObject(wrapped))
    throw invalid('expected a wrapped key: { alg, epk, apu, apv, encryptedKey }');

  const alg = stated('alg', ECDH_ALGS, requiredText(wrapped, 'alg'));
  allowing('alg', ECDH_ALGS, options.alg)(alg);
  if (from && !alg.authenticated) throw notForUs(ANONYMOUS);
  if (!from && alg.authenticated)
    throw invalid(`${alg.id} needs the sender's public key, as \`from\``);
  // Anyone can write the parameters of a derived key, so they must not pass for a wrapped one.
  const expectsWrapped = options.alg === undefined && (tag.length > 0 || profile !== undefined);
  if (from && !alg.wrap && expectsWrapped) {
    throw notForUs(
      'this is a derived key, which proves no sender by itself; to take it, allow its `alg`',
    );
  }
  const { encryptedKey = NONE } = wrapped;
  assertBytes(encryptedKey, 'encryptedKey');
  const enc = alg.wrap ? undefined : directEnc(alg, requiredText(wrapped, 'enc'), encryptedKey);
  if (alg.wrap) checkTag(alg, tag, profile);
  const curve = curveOfEpk(wrapped.epk);
  for (const party of from ? [key, from] : [key]) {
    checkKeyAlg(party, alg);
    if (party.key.curve !== curve)
      throw notForUs(`"epk" is on ${quoted(curve)}, and a key is on ${party.key.curve}`);
  }

  const parties = readParties(wrapped);
  const Z = [await ephemeralSecret(key.key, await readEpk(wrapped.epk, profile))];
  if (from) Z.push(await sharedSecret(key.key, from.key));
  const derived = deriveKey(Z, { alg, enc, ...parties, tag });
  const cek = alg.wrap ? await unwrapCek(alg.wrap, derived, encryptedKey) : derived;
  if (cek.length < MIN_CEK || cek.length > MAX_CEK) throw decryptionFailed();
  return cek;
}

/** A copy, as a caller may wipe the key while the call is under way. */
function readCek(key: Uint8Array): Uint8Array {
  assertBytes(key, 'the key to wrap');
  checkLimit('the key to wrap', key.length, MAX_CEK, 'bytes');
  if (key.length >= MIN_CEK) return new Uint8Array(key);
  throw invalid(`the key to wrap must be ${MIN_CEK} bytes or more, not ${key.length}`);
}

function directEnc(alg: Ecdh, name: string, encryptedKey: Uint8Array): Enc {
  if (encryptedKey.length > 0) throw invalid(`${alg.id} has no encrypted key`);
  const enc = stated('enc', ENCS, name);
  checkPair(alg, enc, undefined);
  return enc;
}

async function readBothKeys({
  to = [],
  from,
}: Sending): Promise<{ to: EcdhKey; from: EcdhKey | undefined }> {
  return {
    to: await readEcdhKey(to, '`to`', 'encrypt to'),
    from: from === undefined ? undefined : await readEcdhKey(from, '`from`', 'encrypt from'),
  };
}

function readBinding({ tag = NONE, profile }: Binding) {
  assertBytes(tag, 'the tag');
  return { tag: new Uint8Array(tag), profile: readProfile(profile, ['aries']) };
}
