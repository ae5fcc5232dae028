// Which of the caller's keys to try on which recipient: RFC 7516, section 5.2, steps 5 to 7.
// Only what anyone can see is used here, so the errors may say what is wrong.

import { PtkError } from '@ptk/core';
import { checkLimit, invalid, invalidKey, isWhole, quoted } from '@ptk/core/internal';
import { type Key, toDidKey } from '@ptk/keys';
import { curveOfEpk } from './agreement.js';
import { ALGS, type Alg, type Enc, isDirect, stated } from './algorithms.js';
import { bindsKeyIds, senderIdOf } from './didcomm-rules.js';
import { notForUs } from './errors.js';
import { checkKeyAlg, describeKeyType, symmetricKeyLength } from './fit.js';
import { bytesOf, requiredText, textOf } from './header.js';
import { agreementKeyOf, type EcdhKey, type JweKey } from './key.js';
import { type Limits, MAX_PBES2 } from './limits.js';
import type { Message, Recipient } from './message.js';
import { checkPair, type Profile } from './profile.js';

export interface Attempt {
  readonly recipient: Recipient;
  readonly alg: Alg;
  readonly key: JweKey;
  /** For ECDH-1PU: one or more. */
  readonly senders: readonly EcdhKey[];
}

export interface Reader {
  readonly keys: readonly JweKey[];
  /** Undefined if the message may be anonymous. */
  readonly senders: readonly EcdhKey[] | undefined;
  readonly checkAlg: (alg: Alg) => void;
  readonly profile: Profile | undefined;
  readonly limits: Limits;
}

export const ANONYMOUS = 'the message is anonymous, so it is not known to be from this sender';

/** One or more. A `kid` is a hint: it puts a key first, and keeps none from being tried. */
export async function listAttempts(message: Message, enc: Enc, reader: Reader): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  const needs = new Set<string>();
  let refusal: PtkError | undefined;
  const refuse = (error: unknown): void => {
    if (!(error instanceof PtkError)) throw error;
    refusal ??= error;
  };

  for (const recipient of message.recipients) {
    try {
      const alg = stated('alg', ALGS, requiredText(recipient.header, 'alg'));
      const curve = alg.keyType === 'ecdh' ? curveOfEpk(recipient.header.epk) : undefined;
      const keys = reader.keys.filter(
        (key) => key.type === alg.keyType && (key.type !== 'ecdh' || key.key.curve === curve),
      );
      if (keys.length === 0) {
        needs.add(curve === undefined ? describeKeyType(alg) : `a key on ${quoted(curve)}`);
        continue;
      }
      reader.checkAlg(alg);
      checkPair(alg, enc, reader.profile);
      checkParameters(message, recipient, alg);
      const senders = await listSenders(message, recipient, alg, curve, reader);
      for (const key of keys) {
        try {
          checkKey(key, alg, enc);
          attempts.push({ recipient, alg, key, senders });
        } catch (error) {
          refuse(error);
        }
      }
    } catch (error) {
      refuse(error);
    }
  }
  if (attempts.length === 0) {
    throw (
      refusal ??
      notForUs(`the message is for ${[...needs].slice(0, 8).join(' or ')}, and none was given`)
    );
  }

  const count = attempts.reduce(
    (sum, { alg, recipient }) =>
      sum + (alg.keyType === 'passphrase' ? Number(recipient.header.p2c) : 0),
    0,
  );
  checkLimit('the PBES2 count', count, Math.min(reader.limits.pbes2Count, MAX_PBES2), 'iterations');
  return attempts.length === 1 ? attempts : hintedFirst(attempts);
}

function checkParameters(
  { recipients }: Message,
  { header, encryptedKey }: Recipient,
  alg: Alg,
): void {
  textOf(header, 'kid');
  if (isDirect(alg) && (encryptedKey.length > 0 || recipients.length > 1)) {
    throw invalid(`a message under ${alg.id} has one recipient and no encrypted key`);
  }
  if (alg.keyType !== 'passphrase') return;
  if (!isWhole(header.p2c, 1, Number.POSITIVE_INFINITY) || bytesOf(header, 'p2s').length < 8) {
    throw invalid('PBES2 needs a "p2c" of 1 or more, and a "p2s" of 8 bytes or more');
  }
}

function checkKey(key: JweKey, alg: Alg, enc: Enc): void {
  checkKeyAlg(key, alg, enc);
  if (key.type === 'oct' && key.secret.length !== symmetricKeyLength(alg, enc)) {
    throw invalidKey(
      `the message is for a key of ${symmetricKeyLength(alg, enc)} bytes, not ${key.secret.length}`,
    );
  }
}

async function listSenders(
  message: Message,
  recipient: Recipient,
  alg: Alg,
  curve: string | undefined,
  { senders, profile }: Reader,
): Promise<readonly EcdhKey[]> {
  if (!alg.authenticated) {
    if (senders) throw notForUs(ANONYMOUS);
    return [];
  }
  const isBound = bindsKeyIds(message, profile);
  const skid = isBound ? senderIdOf(recipient) : textOf(recipient.header, 'skid');
  const claim =
    skid === undefined
      ? ''
      : `, which it names as ${quoted(skid.replace(/^(did:key:(\w+))#\2$/, '$1'))}`;
  if (!senders)
    throw invalid(
      `the message is authenticated; \`from\` must give the sender's public key${claim}`,
    );

  const possible =
    skid === undefined ? senders : await mayBeCalled(skid, senders, isBound && profile !== 'aries');
  const fitting = possible.filter(
    ({ key, metadata }) => key.curve === curve && (metadata.alg ?? alg.id) === alg.id,
  );
  if (fitting.length > 0) return fitting;
  throw notForUs(`no key in \`from\` can be the sender's key for ${alg.id} on ${curve}${claim}`);
}

/**
 * One known sender must not pass under the name of another. Beyond that, an id on the wire need not
 * be the one that a key is stored under, except that in DIDComm a key has one DID URL.
 */
async function mayBeCalled(
  skid: string,
  senders: readonly EcdhKey[],
  isDidcomm: boolean,
): Promise<readonly EcdhKey[]> {
  const isDidKey = skid.startsWith('did:key:');
  const spelled = isDidKey ? await agreementKeyOf(skid).catch(() => undefined) : undefined;
  const thumbprint = spelled?.thumbprint() ?? skid;
  const byKey = senders.filter(({ key }) => thumbprintOf(key) === thumbprint);
  if (byKey.length > 0 || (isDidKey && isDidcomm)) return byKey;
  const byKid = senders.filter(({ kid }) => kid === skid);
  if (byKid.length > 0) return byKid;
  return isDidcomm ? senders.filter(({ kid }) => !kid?.startsWith('did:')) : senders;
}

const thumbprints = new WeakMap<Key, string>();

function thumbprintOf(key: Key): string {
  if (!thumbprints.has(key)) thumbprints.set(key, key.thumbprint());
  return thumbprints.get(key) as string;
}

function hintedFirst(attempts: Attempt[]): Attempt[] {
  const names = new Map<JweKey, unknown[]>();
  const isHinted = ({ key, recipient: { header } }: Attempt): boolean => {
    if (!names.has(key)) {
      const own =
        key.type === 'ecdh' && !key.kid
          ? [thumbprintOf(key.key), toDidKey(key.key, { fragment: true })]
          : [];
      names.set(key, [key.kid, ...own]);
    }
    return header.kid !== undefined && names.get(key)?.includes(header.kid) === true;
  };
  return [...attempts.filter(isHinted), ...attempts.filter((attempt) => !isHinted(attempt))];
}
