// RFC 7516, section 5.2.

import { equalBytes } from '@ptk/core';
import { assertBytes, assertNoMore, assertOptions, invalid, unsupported } from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import { ALGS, allowing, ENCS, type Enc, stated } from './algorithms.js';
import { listAttempts, type Reader } from './attempts.js';
import { bindsKeyIds, checkEnvelope } from './didcomm-rules.js';
import { notForUs } from './errors.js';
import { checkUnderstood, type Header, requiredText } from './header.js';
import { inflate } from './inflate.js';
import { NONE } from './kdf.js';
import type { EcdhKey } from './key.js';
import { type KeyInput, readEcdhKeys, readKeys, type SkipOption } from './keys.js';
import { type Limits, readLimits } from './limits.js';
import { type Message, parse } from './message.js';
import { Opener } from './opener.js';
import { type Profile, readProfile } from './profile.js';

export interface DecryptOptions extends SkipOption {
  /** The recipient's secret keys. */
  readonly keys: KeyInput | readonly KeyInput[];
  /** The public keys of the senders to accept. With it, an anonymous message is refused. */
  readonly from?: KeyInput | readonly KeyInput[] | undefined;
  /** The key algorithms to accept. By default, all that fit the keys. */
  readonly alg?: string | readonly string[] | undefined;
  /** The content algorithms to accept. */
  readonly enc?: string | readonly string[] | undefined;
  /** The `aad` that the message must carry. */
  readonly aad?: Uint8Array | undefined;
  /** The extensions that the caller will act on, which the message may mark as critical. */
  readonly crit?: readonly string[] | undefined;
  readonly profile?: Profile | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

export interface Decrypted {
  readonly plaintext: Uint8Array;
  /** The key in `from` that the message is from. Undefined only if there was no `from`. */
  readonly sender: Key | undefined;
  /** The public half of the key that opened it, if that is an elliptic-curve key. */
  readonly recipient: Key | undefined;
  readonly protectedHeader: Header;
  /** The shared parameters and this recipient's. Anyone may have changed them. */
  readonly unprotectedHeader: Header;
  readonly aad: Uint8Array | undefined;
}

const OPTIONS = ['keys', 'from', 'alg', 'enc', 'aad', 'crit', 'profile', 'limits', 'onSkip'];

/** `jwe` is text in any serialization, its bytes, or its parsed JSON. */
export async function decrypt(
  jwe: string | Uint8Array | object,
  options: DecryptOptions,
  ...rest: never[]
): Promise<Decrypted> {
  assertNoMore(rest, 'decrypt takes a JWE and one object of options');
  assertOptions(options, OPTIONS);
  const { keys = [], from, aad, crit = [], onSkip } = options;
  if (aad !== undefined) assertBytes(aad, 'aad');
  if (!Array.isArray(crit) || crit.some((name) => typeof name !== 'string')) {
    throw invalid('crit must be a list of names');
  }
  const checkEnc = allowing('enc', ENCS, options.enc);
  const reader: Reader = {
    checkAlg: allowing('alg', ALGS, options.alg),
    profile: readProfile(options.profile),
    limits: readLimits(options.limits),
    keys: await readKeys(keys, { option: '`keys`', role: 'decrypt with', onSkip }),
    senders:
      from === undefined
        ? undefined
        : await readEcdhKeys(from, { option: '`from`', role: 'decrypt from', onSkip }),
  };

  // Steps 1 to 5.
  const message = parse(jwe, reader.limits);
  const { protectedHeader } = message;
  checkUnderstood(protectedHeader, crit);
  if ('zip' in protectedHeader && protectedHeader.zip !== 'DEF')
    throw unsupported('the only "zip" is DEF');
  const enc = encOf(message);
  checkEnc(enc);
  if (bindsKeyIds(message, reader.profile)) checkEnvelope(message, reader.profile);
  if (aad && !equalBytes(aad, message.aad ?? NONE))
    throw notForUs("the message's aad is not the one expected");

  const attempts = await listAttempts(message, enc, reader);
  const opener = new Opener(message, enc, reader);
  for (const attempt of attempts) {
    for (const sender of attempt.alg.authenticated ? attempt.senders : [undefined]) {
      const M = await opener.open(attempt, sender?.key);
      if (!M) continue;
      return {
        plaintext: protectedHeader.zip ? await inflate(M, reader.limits) : M,
        sender: sender && (await publicKeyOf(sender)),
        recipient: attempt.key.type === 'ecdh' ? await publicKeyOf(attempt.key) : undefined,
        protectedHeader,
        unprotectedHeader: attempt.recipient.unprotectedHeader,
        aad: message.aad,
      };
    }
  }
  throw await opener.failure();
}

/** Under the id that the caller gave it. */
function publicKeyOf({ key, kid }: EcdhKey): Key | Promise<Key> {
  return kid && kid !== key.metadata.kid ? importKey({ ...key.exportJwk(), kid }) : key.toPublic();
}

/** Section 7.2.1. */
function encOf({ recipients }: Message): Enc {
  const [name = '', ...others] = recipients.map(({ header }) => requiredText(header, 'enc'));
  if (others.some((other) => other !== name)) throw invalid('the recipients differ in their "enc"');
  return stated('enc', ENCS, name);
}
