// From the options of `encrypt` to every choice that the message needs, before any work is done.

import { utf8ToBytes } from '@ptk/core';
import {
  assertBytes,
  assertOptions,
  checkLimit,
  invalid,
  invalidKey,
  unsupported,
} from '@ptk/core/internal';
import { ALGS, type Alg, chosen, ENCS, type Enc, isDirect, type Other } from './algorithms.js';
import { ariesAlg, checkAriesEnc } from './aries.js';
import { apvOf, checkDidcommAlgorithms, DIDCOMM_TYPE, hasDidcommType } from './didcomm-rules.js';
import { checkTarget, defaultAlg, wireId } from './fit.js';
import { checkMembers, type Header, MANAGED } from './header.js';
import { checkHeaderSize, isObject, parseObject, stringify } from './json.js';
import { NONE, type Parties, readParties } from './kdf.js';
import type { EcdhKey, JweKey } from './key.js';
import { type KeyInput, readEcdhKey, readKeys, type SkipOption } from './keys.js';
import { type Limits, readLimits } from './limits.js';
import { FORMATS, type Format } from './message.js';
import { checkCurve, checkPair, type Profile, readProfile } from './profile.js';

export interface EncryptOptions extends SkipOption {
  /** The recipients' keys. A JWK set gives all of its keys that are for encryption. */
  readonly to: KeyInput | readonly KeyInput[];
  /** The sender's secret key, which authenticates the message by ECDH-1PU. */
  readonly from?: KeyInput | undefined;
  /** By default `ECDH-ES+A256KW`, or with `from`, `ECDH-1PU+A256KW`. */
  readonly alg?: string | undefined;
  /** By default `A256GCM`, or with `from`, `A256CBC-HS512`. */
  readonly enc?: string | undefined;
  /** By default the shortest that can hold the message. */
  readonly format?: Format | undefined;
  /** Data that is sent in the clear, and authenticated. */
  readonly aad?: Uint8Array | undefined;
  readonly apu?: Uint8Array | undefined;
  readonly apv?: Uint8Array | undefined;
  /** More parameters for the protected header, such as `typ`, `cty` and `crit`. */
  readonly header?: Header | undefined;
  readonly profile?: Profile | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

export interface Target {
  readonly key: JweKey;
  readonly alg: Alg;
  readonly kid: string | undefined;
}

export interface Plan extends Parties {
  readonly targets: readonly Target[];
  readonly sender: EcdhKey | undefined;
  readonly skid: string | undefined;
  readonly enc: Enc;
  readonly format: Format;
  readonly aad: Uint8Array;
  readonly header: Header;
  readonly profile: Profile | undefined;
  readonly limits: Limits;
}

const OPTIONS = [
  'to',
  'from',
  'alg',
  'enc',
  'format',
  'aad',
  'apu',
  'apv',
  'header',
  'profile',
  'limits',
  'onSkip',
];

export async function plan(options: EncryptOptions): Promise<Plan> {
  assertOptions(options, OPTIONS);
  const { from, aad = NONE } = options;
  assertBytes(aad, 'aad');
  const profile = readProfile(options.profile);
  const limits = readLimits(options.limits);
  const header = readHeader(options.header, profile, limits);
  const givenParties = readParties(options);

  const keys = await readRecipients(options, limits);
  const sender = from === undefined ? undefined : await readEcdhKey(from, '`from`', 'encrypt from');
  const enc = chosen('enc', ENCS, options.enc ?? defaultEnc(keys, sender, profile));
  const targets = keys.map((key): Target => {
    if (profile) checkCurve(key.type === 'ecdh' ? key.key.curve : undefined, profile);
    const alg = chooseAlg(key, options.alg, enc, sender, profile);
    checkTarget(key, alg, enc, sender);
    checkPair(alg, enc, profile);
    if (profile === 'didcomm') checkDidcommAlgorithms(alg.id, enc.id);
    return { key, alg, kid: wireId(key, profile) };
  });
  checkTogether(targets, limits, profile);

  const skid = sender && wireId(sender, profile);
  const format = chooseFormat(options.format, targets.length, aad, profile);
  const parties = chooseParties(givenParties, targets, skid, profile);
  // The exact size is known only once the message is whole.
  const given = targets.reduce((sum, { kid }) => sum + (kid?.length ?? 0), skid?.length ?? 0);
  checkHeaderSize(given + parties.apu.length + parties.apv.length, limits.headerSize);
  return { targets, sender, skid, enc, format, aad, header, profile, limits, ...parties };
}

/** Each item must hold a key, so that no recipient is left out unnoticed. */
async function readRecipients(
  { to, onSkip }: EncryptOptions,
  { recipients: limit }: Limits,
): Promise<JweKey[]> {
  const items = Array.isArray(to) && to.length > 0 ? to : [to ?? []];
  const keys: JweKey[] = [];
  for (const [i, item] of items.entries()) {
    checkLimit('the message', keys.length + items.length - i, limit, 'recipients');
    const option = items.length > 1 ? `\`to\` number ${i + 1}` : '`to`';
    keys.push(...(await readKeys(item, { option, role: 'encrypt to', onSkip, limit })));
  }
  checkLimit('the message', keys.length, limit, 'recipients');
  return keys;
}

function readHeader(given: unknown, profile: Profile | undefined, limits: Limits): Header {
  const typ = profile && { typ: DIDCOMM_TYPE };
  if (given === undefined) return typ ?? {};
  if (!isObject(given)) throw invalid('`header` must be an object');
  const header = {
    ...typ,
    ...parseObject(stringify(given, 'header'), 'header', limits.headerSize),
  };
  checkMembers(header);
  const managed = MANAGED.find((name) => name in header);
  if (managed === 'zip')
    throw unsupported('ptk does not compress, as the length would tell of the plaintext');
  if (managed) throw invalid(`\`header\` can't set "${managed}", which ptk sets itself`);
  if (profile !== 'aries' && hasDidcommType(header) !== (profile === 'didcomm')) {
    throw invalid(`the "typ" ${DIDCOMM_TYPE} and the profile didcomm go together`);
  }
  return header;
}

function defaultEnc(
  [first]: JweKey[],
  sender: JweKey | undefined,
  profile: Profile | undefined,
): string {
  const ofKey = ENCS.find(({ id }) => id === first?.metadata.alg);
  return ofKey?.id ?? (sender || profile === 'didcomm' ? 'A256CBC-HS512' : 'A256GCM');
}

function chooseAlg(
  key: JweKey,
  name: string | undefined,
  enc: Enc,
  sender: JweKey | undefined,
  profile: Profile | undefined,
): Alg {
  const asked = name === undefined ? undefined : chosen('alg', ALGS, name);
  if (profile !== 'aries') return asked ?? chosen('alg', ALGS, defaultAlg(key, sender));
  checkAriesEnc(enc);
  const alg = ariesAlg(
    sender !== undefined,
    (key as EcdhKey).key.curve === 'X25519',
    enc.keyLength,
  );
  if (asked && asked !== alg)
    throw unsupported(`for this key and enc, Aries has only the alg ${alg.id}`);
  return alg;
}

function checkTogether(targets: Target[], limits: Limits, profile: Profile | undefined): void {
  const direct = targets.find(({ alg }) => isDirect(alg));
  if (direct && targets.length > 1)
    throw invalid(
      `${direct.alg.id} is for one recipient; for several, use an alg that wraps the key`,
    );
  const curves = new Set(targets.map(({ key }) => key.type === 'ecdh' && key.key.curve));
  if (profile && curves.size > 1)
    throw invalidKey(`under the profile ${profile}, all recipients' keys must be on one curve`);
  const count = targets.reduce((sum, { alg }) => sum + ((alg as Other).pbkdf2?.count ?? 0), 0);
  checkLimit('the PBES2 count', count, limits.pbes2Count, 'iterations');
}

function chooseFormat(
  asked: unknown,
  count: number,
  aad: Uint8Array,
  profile: Profile | undefined,
): Format {
  const needsGeneral = count > 1 || profile === 'didcomm';
  const possible = FORMATS.slice(needsGeneral ? 2 : aad.length > 0 ? 1 : 0);
  const format = possible.find((name) => name === (asked ?? name));
  if (format) return format;
  if (!FORMATS.includes(asked as Format))
    throw invalid(`format must be one of ${FORMATS.join(', ')}`);
  const content = count > 1 ? 'several recipients' : needsGeneral ? 'a DIDComm envelope' : 'aad';
  throw invalid(`the ${asked} format can't hold ${content}; use ${possible.join(' or ')}`);
}

function chooseParties(
  parties: Parties,
  targets: Target[],
  skid: string | undefined,
  profile: Profile | undefined,
): Parties {
  const isGiven = parties.apu.length + parties.apv.length > 0;
  if (isGiven && profile) throw invalid(`the profile ${profile} sets apu and apv itself`);
  if (isGiven && !targets.some(({ key }) => key.type === 'ecdh'))
    throw invalid('apu and apv are only for ECDH');
  if (!profile || (profile === 'aries' && skid === undefined)) return parties;
  return { apu: utf8ToBytes(skid ?? ''), apv: apvOf(targets.map(({ kid }) => kid as string)) };
}
