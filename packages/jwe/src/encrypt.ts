// RFC 7516, section 5.1, with the order of draft-madden-jose-ecdh-1pu-04, section 2.1.

import { toBase64Url, utf8ToBytes } from '@ptk/core';
import { assertBytes, assertNoMore, checkLimit } from '@ptk/core/internal';
import type { Key } from '@ptk/keys';
import type { EphemeralKey } from '@ptk/keys/ecdh';
import { sendersSecrets } from './agreement.js';
import type { Ecdh, Other } from './algorithms.js';
import { ariesApu } from './aries.js';
import { aead } from './ciphers.js';
import { criticalNames, type Header } from './header.js';
import { deriveKey, NONE } from './kdf.js';
import { split, wrapCek } from './kek.js';
import { MAX_CONTENT } from './limits.js';
import { additionalData } from './message.js';
import { type EncryptOptions, type Plan, plan, type Target } from './plan.js';
import { FRESH, type Randomness } from './randomness.js';
import { type Entry, serialize } from './serialize.js';

/** What key management gives one recipient. */
interface Managed {
  readonly parameters: Header;
  /** In the direct modes. */
  readonly cek?: Uint8Array;
  /** Called once the content is encrypted. */
  encryptedKey(tag: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

/** The JWE, as text. */
export async function encrypt(
  plaintext: Uint8Array,
  options: EncryptOptions,
  ...rest: never[]
): Promise<string> {
  assertNoMore(rest, 'encrypt takes a plaintext and one object of options');
  return encryptWith(FRESH, plaintext, options);
}

export async function encryptWith(
  random: Randomness,
  plaintext: Uint8Array,
  options: EncryptOptions,
): Promise<string> {
  assertBytes(plaintext, 'the plaintext');
  const message = await plan(options);
  const { targets, enc } = message;
  checkLimit(
    'the plaintext with its aad',
    plaintext.length + message.aad.length,
    MAX_CONTENT,
    'bytes',
  );

  // Steps 1 to 8.
  const curve = commonCurve(message);
  const ephemeral = curve && (await random.ephemeralKey(curve));
  const randomCek = random.bytes(enc.keyLength, 'cek');
  const managed: Managed[] = [];
  for (const target of targets)
    managed.push(await manageKey(message, target, randomCek, ephemeral, random));

  // Steps 12 and 13.
  const isProtected = protectedNames(message, ephemeral !== undefined);
  const { alg, ...agreed } = select(managed[0]?.parameters ?? {}, isProtected);
  const protectedHeader = { alg, enc: enc.id, ...agreed, ...message.header };
  criticalNames(protectedHeader);
  const authenticated = {
    protected: toBase64Url(utf8ToBytes(JSON.stringify(protectedHeader))),
    aad: optional(message.aad),
  };

  // Steps 9, 14 and 15.
  const { nonce, ciphertext, tag } = await (await aead(enc.cipher)).encrypt({
    key: managed[0]?.cek ?? randomCek,
    nonce: random.bytes(enc.ivLength, 'iv'),
    plaintext,
    associatedData: additionalData(authenticated),
  });

  const entries: Entry[] = [];
  for (const { parameters, encryptedKey } of managed) {
    const header = select(parameters, (name) => !isProtected(name));
    entries.push({
      header: Object.keys(header).length > 0 ? header : undefined,
      encrypted_key: optional(await encryptedKey(tag)),
    });
  }
  const content = {
    iv: toBase64Url(nonce),
    ciphertext,
    tag: toBase64Url(tag),
  };
  return serialize(message.format, { ...authenticated, ...content }, entries, message.limits);
}

const optional = (bytes: Uint8Array): string | undefined =>
  bytes.length > 0 ? toBase64Url(bytes) : undefined;

function select(header: Header, test: (name: string) => boolean): Header {
  const selected: Record<string, unknown> = {};
  for (const name in header)
    if (header[name] !== undefined && test(name)) selected[name] = header[name];
  return selected;
}

/** The curve of one ephemeral key for all. Aries' anoncrypt has one for each recipient. */
function commonCurve({ targets, profile, sender }: Plan): Key['curve'] | undefined {
  if (profile === 'aries' && !sender) return undefined;
  const [first, ...rest] = targets.map(({ key }) =>
    key.type === 'ecdh' ? key.key.curve : undefined,
  );
  return rest.every((curve) => curve === first) ? first : undefined;
}

/** All that is the same for every recipient is protected, as far as the peers look for it there. */
function protectedNames(
  { targets, format, profile, sender }: Plan,
  oneEpk: boolean,
): (name: string) => boolean {
  if (targets.length === 1) {
    // DIDComm looks for the kid in the recipient's header, and Aries for a lone one in the protected.
    const kidStaysOut = format === 'general' && profile !== 'aries';
    return (name) => !(name === 'kid' && kidStaysOut);
  }
  const isAriesAnoncrypt = profile === 'aries' && !sender;
  const oneAlg = !isAriesAnoncrypt && targets.every(({ alg }) => alg === targets[0]?.alg);
  const names = [...(oneAlg ? ['alg'] : []), ...(oneEpk ? ['apu', 'apv', 'epk', 'skid'] : [])];
  return (name) => names.includes(name);
}

async function manageKey(
  message: Plan,
  target: Target,
  cek: Uint8Array,
  common: EphemeralKey | undefined,
  random: Randomness,
): Promise<Managed> {
  const { key, alg, kid } = target;
  if (key.type === 'ecdh') {
    const ephemeral = common ?? (await random.ephemeralKey(key.key.curve));
    return agree(message, { alg: alg as Ecdh, to: key.key, kid }, cek, ephemeral, random);
  }
  if (key.type === 'oct' && alg.id === 'dir') {
    return { parameters: { alg: alg.id, kid }, cek: key.secret, encryptedKey: () => NONE };
  }
  const { parameters, encryptedKey } = await (await import('./jose.js')).wrapByJose(
    key,
    alg as Other,
    message.enc,
    cek,
  );
  return { parameters: { ...parameters, kid }, encryptedKey: () => encryptedKey };
}

async function agree(
  { sender, skid, enc, profile, ...parties }: Plan,
  { alg, to, kid }: { alg: Ecdh; to: Key; kid: string | undefined },
  cek: Uint8Array,
  ephemeral: EphemeralKey,
  random: Randomness,
): Promise<Managed> {
  const { apv } = parties;
  const apu = profile === 'aries' && !sender ? ariesApu(ephemeral.jwk) : parties.apu;
  const parameters = {
    alg: alg.id,
    apu: optional(apu),
    apv: optional(apv),
    epk: ephemeral.jwk,
    skid,
    kid,
  };
  const Z = await sendersSecrets(ephemeral, to, sender?.key);
  if (!alg.wrap)
    return { parameters, cek: deriveKey(Z, { alg, enc, apu, apv }), encryptedKey: () => NONE };

  const { wrap } = alg;
  const encryptedKey = (tag?: Uint8Array): Promise<Uint8Array> =>
    wrapCek(wrap, deriveKey(Z, { alg, apu, apv, tag }), cek, random);
  // Only Aries has ECDH-1PU+XC20PKW, whose iv and tag come too late for the protected header.
  if (!wrap.isAead || alg.authenticated || profile === 'aries') return { parameters, encryptedKey };
  const { nonce, ciphertext, tag } = await split(wrap, await encryptedKey());
  return {
    parameters: { ...parameters, iv: toBase64Url(nonce), tag: toBase64Url(tag) },
    encryptedKey: () => ciphertext,
  };
}
