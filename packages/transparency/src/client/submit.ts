// Sending a change, and keeping the promise.

import { equalBytes, toHex, utf8ToBytes } from '@ptk/core';
import { checkLimit, invalid, joinBytes } from '@ptk/core/internal';
import { conflict } from '../errors.js';
import { type Change, checkAuthorized, writeChange } from '../protocol/changes.js';
import { verifyPromise } from '../protocol/promises.js';
import { within } from '../protocol/quorum.js';
import { isRefusal } from '../remote.js';
import { vec8 } from '../wire.js';
import { parseChange } from './changes.js';
import { type Sent, unwatch, updateWatch, type View } from './names.js';
import type { Realm } from './realm.js';

export interface Receipt {
  readonly name: string;
  readonly version: number;
  /** The entry's. */
  readonly hash: Uint8Array;
  /** The epoch that must have it. */
  readonly epoch: number;
  /** The directory's signed promise. The client has saved it. */
  readonly promise: Uint8Array;
}

export function toInvite(invite: string | undefined): Uint8Array {
  if (invite !== undefined && typeof invite !== 'string')
    throw invalid('an invite must be a string');
  const bytes = utf8ToBytes(invite?.trim().toLowerCase() ?? '');
  checkLimit('the invite', bytes.length, 255, 'bytes');
  return bytes;
}

/** The directory refuses a signature that counts for nothing, and its maker can't take it back. */
function withoutStrangers(change: Change, { last }: View): Change {
  if (last?.version !== change.version - 1 && change.action === 'update') return change;
  const old = last && change.action === 'update' ? [last.change.policy] : [];
  return parseChange(writeChange(change, within(change.signatures, change.policy, ...old)));
}

/** `view` is the name as it is now. */
export async function submit(
  realm: Realm,
  given: Change,
  view: View,
  invite: Uint8Array,
): Promise<Receipt> {
  const change = withoutStrangers(given, view);
  const identity = await realm.identity();
  const { name, version } = change;
  const hash = toHex(change.hash);
  if (!equalBytes(change.id, identity.id)) throw invalid('the change is for another directory');
  if (view.last?.hash !== hash) {
    const current = view.last?.version ?? 0;
    if (version !== current + 1) {
      throw conflict(
        `the change makes version ${version} of ${name}, which is at version ${current}; make it anew`,
      );
    }
    await checkAuthorized(change, view.last?.change, Math.max(Date.now(), view.head.time));
  }

  const edit = (change: (sent: readonly Sent[]) => readonly Sent[]) =>
    updateWatch(realm, name, view, (watch) => ({ ...watch, sent: change(watch.sent) }));
  // Saved first: if the answer is lost, the change is still this client's own.
  let isNew = false;
  await edit((sent) => {
    isNew = !sent.some((each) => each.hash === hash);
    return isNew ? [...sent, { version, hash }] : sent;
  });

  const promise = await realm.remote
    .post('changes', joinBytes([vec8(invite), change.bytes]))
    .catch(async (error) => {
      if (!isNew || !isRefusal(error)) throw error;
      let isIdle = false;
      await edit((sent) => {
        const left = sent.filter((each) => each.hash !== hash || each.promise);
        isIdle = left.length === 0;
        return left;
      });
      // A name that the client failed to get is someone else's to watch.
      if (isIdle && !view.watch && change.action === 'register') await unwatch(realm, name);
      throw error;
    });
  const { epoch } = await verifyPromise(identity, change.hash, promise);
  // The first promise stays: a later one must not put it off.
  await edit((sent) => [
    ...sent.filter((each) => each.hash !== hash),
    { version, hash, promise: sent.find((each) => each.hash === hash)?.promise ?? toHex(promise) },
  ]);
  return { name, version, hash: change.hash, epoch, promise };
}
