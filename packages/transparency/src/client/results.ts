// What callers see of a verified reply.
import { type Change, hasExpired } from '../protocol/changes.js';
import { describeHead, type Head, type HeadInfo } from '../protocol/heads.js';
import type { Profile } from '../protocol/profile.js';
import type { Quorum } from '../protocol/quorum.js';
import type { Verified } from './verify.js';

/** What an owner signs. */
export interface Content {
  readonly name: string;
  readonly version: number;
  readonly action: 'register' | 'update';
  readonly profile: Profile;
  readonly policy: Quorum;
  readonly expires: Date | undefined;
  readonly hash: Uint8Array;
}

export interface Entry extends Content {
  /** The epoch that added it, and that epoch's time. */
  readonly epoch: number;
  readonly time: Date;
  /** The version that last registered the name. If it changes, the name may have a new owner, whom the old one did not choose. */
  readonly registration: number;
}

export interface Lookup {
  /** Normalised. */
  readonly name: string;
  readonly status: 'active' | 'expired' | 'absent';
  /** Only if the status is `active`. */
  readonly entry: Entry | undefined;
  readonly head: HeadInfo;
}

export interface History extends Lookup {
  /** Every version, from 1. */
  readonly entries: readonly Entry[];
}

const copied = (quorum: Quorum): Quorum =>
  quorum instanceof Uint8Array ? quorum.slice() : { ...quorum, of: quorum.of.map(copied) };

export function toContent({
  name,
  version,
  action,
  profile,
  policy,
  expires,
  hash,
}: Change): Content {
  const expiry = expires === 0 ? undefined : new Date(expires);
  return { name, version, action, profile, policy: copied(policy), expires: expiry, hash };
}

export function toEntry({ change, epoch, time, registration }: Verified): Entry {
  return { ...toContent(change), epoch, time: new Date(time), registration };
}

export function toLookup(
  name: string,
  head: Head,
  last: Verified | undefined,
  now: number,
): Lookup {
  const isActive = last && !hasExpired(last.change, Math.max(now, head.time));
  const status = isActive ? 'active' : last ? 'expired' : 'absent';
  return { name, status, entry: isActive ? toEntry(last) : undefined, head: describeHead(head) };
}
