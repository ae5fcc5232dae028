import { toHex } from '@ptk/core';
import type { ChangeInfo, Entry, HeadInfo, Lookup } from '@ptk/transparency/client';
import { type Result, textOrHexOf } from '../io/output.js';
import { showQuorum } from './quorum.js';

export const describeHead = ({ epoch, time, hash }: HeadInfo): Result => ({
  epoch,
  time: time.toISOString(),
  head: hash,
});

/** In JSON the profile is an object of hex. In text each field is a line. */
export function describeContent(content: Entry | ChangeInfo, json: boolean): Result {
  const { version, action, expires, policy, hash } = content;
  const fields = Object.entries(content.profile);
  const profile = json
    ? { profile: Object.fromEntries(fields.map(([field, value]) => [field, toHex(value)])) }
    : { field: fields.map(([field, value]) => `${field} = ${textOrHexOf(value)}`) };
  return {
    version,
    action,
    ...profile,
    policy: showQuorum(policy),
    expires: expires?.toISOString(),
    hash: toHex(hash),
  };
}

export const describeEntry = (entry: Entry, json: boolean): Result => ({
  ...describeContent(entry, json),
  registration: entry.registration,
  addedEpoch: entry.epoch,
  addedTime: entry.time.toISOString(),
});

export const describeLookup = ({ name, status, entry, head }: Lookup, json: boolean): Result => ({
  name,
  status,
  ...(entry && describeEntry(entry, json)),
  ...describeHead(head),
});
