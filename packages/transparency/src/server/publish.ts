// An epoch: one transaction, from the queue to the head.

import { joinBytes } from '@ptk/core/internal';
import type { Transaction } from '@ptk/store';
import { damaged } from '../errors.js';
import {
  type Addition,
  itemsOf,
  MAX_CHANGES,
  readAddition,
  writeAppend,
} from '../protocol/epochs.js';
import { skipOf } from '../protocol/heads.js';
import { insert, prune } from '../tree/tree.js';
import { compareBytes, parse } from '../wire.js';
import type { Context } from './context.js';
import { checked, KEYS, putProgress } from './records.js';

/** In seconds. */
export interface Schedule {
  readonly minAge: number;
  readonly idleAge: number;
}

async function takeQueue(transaction: Transaction, queued: number): Promise<Addition[]> {
  const batches = await transaction.list({ prefix: KEYS.queue });
  for (const { key } of batches) await transaction.delete(key);
  const bytes = joinBytes(batches.map(({ key, value }) => checked(key, value)));
  const additions = parse(bytes, 'the queue', damaged, (reader) =>
    reader.list(bytes.length / 64, MAX_CHANGES, () => readAddition(reader)),
  );
  if (additions.length !== queued) throw damaged('the queue lacks changes that were promised');
  return additions.sort((a, b) => compareBytes(a.index, b.index));
}

/** Returns the newest epoch, which is the old one if none was due. */
export async function publishIn(transaction: Transaction, context: Context, schedule: Schedule) {
  const { heads, tiles, identity } = context;
  const { epoch: last, queued } = await heads.progress(transaction);
  const before = await heads.get(last, transaction);
  const now = Date.now();
  const age = Math.max(0, now - before.time) / 1000;
  if (age < schedule.minAge || (queued === 0 && age < schedule.idleAge)) return last;

  const added = { epoch: last + 1, time: Math.max(now, before.time + 1) };
  const additions = await takeQueue(transaction, queued);
  const old = await tiles.open(transaction, before.top, additions);
  await transaction.put(
    KEYS.append(added.epoch),
    writeAppend(additions, prune(identity.id, old, additions)),
  );

  let { top } = before;
  if (additions.length > 0) {
    const { root, records } = tiles.write(insert(old, itemsOf(additions, added)), added.epoch);
    for (const [key, value] of records) await transaction.put(key, value);
    top = root;
  }
  const skipped = await heads.get(skipOf(added.epoch), transaction);
  await heads.put(transaction, { ...added, previous: before.hash, skip: skipped.hash }, top);
  await putProgress(transaction, { epoch: added.epoch, queued: 0 });
  return added.epoch;
}
