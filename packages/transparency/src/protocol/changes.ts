// "Entries" in the protocol.

import { equalBytes, PtkError, utf8ToBytes } from '@ptk/core';
import { checkLimit, joinBytes } from '@ptk/core/internal';
import { allHold, readSignatures, type Signature, writeSignatures } from '../signatures.js';
import { FORMAT, H, L, type Reader, u8, u32, u64, vec8, ZEROS } from '../wire.js';
import { readName } from './names.js';
import { type Profile, readProfile, writeProfile } from './profile.js';
import { isMet, type Quorum, readQuorum, within, writeQuorum } from './quorum.js';

export const MAX_VERSION = 65_535;

const ACTIONS = ['register', 'update'] as const;
const [ENTRY, SIGN_ENTRY, INDEX] = [L('entry'), L('sign-entry'), L('index')];
const [COMMITMENT, VALUE] = [L('commitment'), L('value')];

export interface Fields {
  readonly id: Uint8Array;
  readonly name: string;
  readonly version: number;
  readonly previous: Uint8Array;
  readonly action: (typeof ACTIONS)[number];
  /** 0 for never. */
  readonly expires: number;
  readonly policy: Quorum;
  readonly profile: Profile;
}

export interface Change extends Fields {
  /** The protocol's entryHash. */
  readonly hash: Uint8Array;
  readonly signatures: readonly Signature[];
  readonly bytes: Uint8Array;
}

export function writeChange(fields: Fields, signatures: readonly Signature[]): Uint8Array {
  checkLimit('the name', fields.version, MAX_VERSION, 'versions');
  return joinBytes([
    u8(FORMAT),
    fields.id,
    vec8(utf8ToBytes(fields.name)),
    u32(fields.version),
    fields.previous,
    u8(ACTIONS.indexOf(fields.action)),
    u64(fields.expires),
    writeQuorum(fields.policy),
    writeProfile(fields.profile),
    writeSignatures(signatures),
  ]);
}

export function readVersion(reader: Reader): number {
  const version = reader.u32();
  if (version >= 1 && version <= MAX_VERSION) return version;
  throw reader.malformed(`a version is not from 1 to ${MAX_VERSION}`);
}

function readFields(reader: Reader): Fields {
  const [id, name, version] = [reader.take(32), readName(reader), readVersion(reader)];
  const [previous, action] = [reader.take(32), ACTIONS[reader.u8()]];
  if (!action) throw reader.malformed('the action is unknown');
  const [expires, policy, profile] = [reader.u64(), readQuorum(reader), readProfile(reader)];
  return { id, name, version, previous, action, expires, policy, profile };
}

export const readChange = (reader: Reader): Change =>
  reader.span(() => {
    reader.format();
    const { bytes, ...fields } = reader.span(() => readFields(reader));
    return { ...fields, hash: H(ENTRY, bytes), signatures: readSignatures(reader) };
  });

/** What an owner signs. */
export const signedOf = ({ hash }: Change): Uint8Array => joinBytes([SIGN_ENTRY, hash]);

export const hasExpired = ({ expires }: Fields, time: number): boolean =>
  expires !== 0 && expires <= time;

/** `before` is the version before, and `time` is no later than the epoch that adds `change`. */
export async function checkAuthorized(change: Change, before: Change | undefined, time: number) {
  const { name, version, action, policy, signatures } = change;
  const refuse = (problem: string) =>
    new PtkError('ERR_PTK_UNAUTHORIZED_UPDATE', `version ${version} of ${name} ${problem}`);
  if (!equalBytes(change.previous, before?.hash ?? ZEROS)) {
    throw refuse('does not follow from the version before');
  }
  const policies = [policy];
  if (action === 'update') {
    if (!before) throw refuse('updates a name that was never registered');
    if (!isMet(before.policy, signatures))
      throw refuse("lacks the signatures of the owner's policy");
    policies.push(before.policy);
  } else if (before && !hasExpired(before, time)) {
    throw refuse('registers a name that has not expired');
  }
  if (!isMet(policy, signatures)) throw refuse('lacks the signatures of its new policy');
  if (within(signatures, ...policies).length < signatures.length) {
    throw refuse('is signed by a key that is in neither the old policy nor the new');
  }
  if (!(await allHold(signatures, signedOf(change))))
    throw refuse('has a signature that does not hold');
}

export const vrfInput = (id: Uint8Array, name: string, version: number): Uint8Array =>
  joinBytes([INDEX, id, u32(version), utf8ToBytes(name)]);

export const indexOf = (vrfOutput: Uint8Array): Uint8Array => vrfOutput.subarray(0, 32);

export const commitmentOf = (opening: Uint8Array, change: Uint8Array): Uint8Array =>
  H(COMMITMENT, opening, change);

export const leafValue = (added: { epoch: number; time: number }, commitment: Uint8Array) =>
  H(VALUE, u64(added.epoch), u64(added.time), commitment);
