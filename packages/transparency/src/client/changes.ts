// Making and signing a change. Nothing here asks the directory.
import { checkLimit, invalid, invalidKey } from '@ptk/core/internal';
import { conflict } from '../errors.js';
import { type Change, hasExpired, readChange, signedOf, writeChange } from '../protocol/changes.js';
import { type ProfileEdits, toEdits } from '../protocol/profile.js';
import { type Quorum, toQuorum } from '../protocol/quorum.js';
import {
  allHold,
  MAX_SIGNATURES,
  type PublicKey,
  type Signer,
  type SigningKey,
  signAll,
  toSigner,
} from '../signatures.js';
import { copyOf, parse, ZEROS } from '../wire.js';
import type { View } from './names.js';
import { type Content, toContent } from './results.js';

export interface Edits {
  /** The fields to set. In an update the others stay, and null removes one. */
  readonly profile?: ProfileEdits | undefined;
  /** Who can make the next change. In an update the default is the present policy. */
  readonly policy?: Quorum<PublicKey> | undefined;
  /** When the name becomes free, or null for never. The default is never, or in an update the present expiry. */
  readonly expires?: Date | null | undefined;
}

export const EDITS = ['profile', 'policy', 'expires'];

export const parseChange = (bytes: Uint8Array): Change =>
  parse(copyOf(bytes, 'the change'), 'the change', invalid, readChange);

function toExpiry(expires: Edits['expires']): number | undefined {
  if (expires === undefined) return undefined;
  if (expires === null) return 0;
  if (expires instanceof Date && expires.getTime() > 0) return expires.getTime();
  throw invalid('expires must be a Date after 1970, or null for never');
}

/** Checks and copies the edits at once. The function makes the unsigned change. */
export function draft(name: string, action: Change['action'], edits: Edits) {
  const edit = toEdits(edits.profile === undefined ? {} : edits.profile);
  const expires = toExpiry(edits.expires);
  const given = edits.policy === undefined ? undefined : toQuorum(edits.policy, 'the policy');

  return (id: Uint8Array, { head, last, watch }: View, fallback?: Quorum): Change => {
    const before = last?.change;
    if (action === 'update' && !before) {
      throw conflict(
        `${name} is not registered, as of epoch ${head.epoch}; a new name shows after the next`,
      );
    }
    if (action === 'register' && before && !hasExpired(before, Math.max(Date.now(), head.time))) {
      throw conflict(
        watch ? `${name} is registered already; to change it, update it` : `${name} is taken`,
      );
    }
    const base = action === 'update' ? before : undefined;
    const policy = given ?? base?.policy ?? fallback;
    if (!policy) throw invalid('give a policy, such as { threshold: 1, of: [key, spare] }');
    const fields = {
      id,
      name,
      action,
      policy,
      version: (before?.version ?? 0) + 1,
      previous: before?.hash ?? ZEROS,
      expires: expires ?? base?.expires ?? 0,
      profile: edit(base?.profile),
    };
    return parseChange(writeChange(fields, []));
  };
}

export function toSigners(keys: readonly SigningKey[]): Promise<Signer[]> {
  if (!Array.isArray(keys) || keys.length === 0)
    throw invalidKey('keys must be a list of secret keys');
  checkLimit('keys', keys.length, MAX_SIGNATURES, 'keys');
  return Promise.all(Array.from(keys, toSigner));
}

export async function withSignatures(change: Change, signers: readonly Signer[]): Promise<Change> {
  const signatures = [...change.signatures, ...(await signAll(signers, signedOf(change)))];
  return parseChange(writeChange(change, signatures));
}

/** Adds signatures to a change from `prepare`. Read it first, with `inspectChange`. */
export async function signChange(
  change: Uint8Array,
  keys: readonly SigningKey[],
): Promise<Uint8Array> {
  return (await withSignatures(parseChange(change), await toSigners(keys))).bytes;
}

export interface ChangeInfo extends Content {
  /** The directory that it is for. */
  readonly id: Uint8Array;
  /** The keys that have signed it. */
  readonly signers: readonly Uint8Array[];
}

/** What a change says, and who has signed it so far. */
export async function inspectChange(bytes: Uint8Array): Promise<ChangeInfo> {
  const change = parseChange(bytes);
  if (!(await allHold(change.signatures, signedOf(change)))) {
    throw invalid('a signature does not hold, so the change was altered after it was signed');
  }
  return { ...toContent(change), id: change.id, signers: change.signatures.map(({ key }) => key) };
}
