// For vectors: the checks of a client and an auditor on given bytes, at a given time and with no state.

import { PtkError } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import { type History, toEntry, toLookup } from './client/results.js';
import { checkWitnesses, verifyPage } from './client/verify.js';
import { parseEpochs, verifyEpoch } from './protocol/epochs.js';
import {
  checkFresh,
  describeHead,
  type Epoch,
  type HeadInfo,
  MAX_AGE,
  skipOf,
  verifyFirstHead,
  verifyHead,
} from './protocol/heads.js';
import { parseReply } from './protocol/lookups.js';
import { normalizeName } from './protocol/names.js';
import { readQuorum } from './protocol/quorum.js';
import { EMPTY, hashOf, type Item, insert } from './tree/tree.js';
import { copyOf, parse } from './wire.js';

interface Given {
  readonly firstHead: Uint8Array;
  /** In milliseconds. */
  readonly now: number;
}

export function treeRoot(scope: Uint8Array, items: readonly Item[]): Uint8Array {
  const checked = items.map(({ index, value }) => ({
    index: copyOf(index, 'an index', 32),
    value: copyOf(value, 'a value', 32),
  }));
  return hashOf(copyOf(scope, 'the scope', 32), insert(EMPTY, checked));
}

/** `reply` is to a query from version 1, and `witnesses` is an encoded quorum. */
export async function verifyLookup(
  given: Given & { name: string; reply: Uint8Array; witnesses?: Uint8Array | undefined },
): Promise<History> {
  const { now } = given;
  const witnesses = given.witnesses && copyOf(given.witnesses, 'the quorum');
  const bytes = copyOf(given.reply, 'the reply');
  const name = normalizeName(given.name);
  const identity = await verifyFirstHead(copyOf(given.firstHead, 'the first head'));
  const reply = parseReply(bytes, identity.id);
  checkFresh("the directory's", await verifyHead(identity, reply.head), MAX_AGE, now);
  await checkWitnesses(reply, witnesses && parse(witnesses, 'the quorum', invalid, readQuorum));
  const { head, versions, more } = await verifyPage(identity, name, reply);
  if (more) throw new PtkError('ERR_PTK_LIMIT', 'the name has more versions than one reply holds');
  return { ...toLookup(name, head, versions.at(-1), now), entries: versions.map(toEntry) };
}

/** `epochs` is a list from epoch 1. Returns the last head. */
export async function verifyEpochs(given: Given & { epochs: Uint8Array }): Promise<HeadInfo> {
  const [epochs, now] = [copyOf(given.epochs, 'the list of epochs'), given.now];
  const identity = await verifyFirstHead(copyOf(given.firstHead, 'the first head'));
  const heads: Epoch[] = [identity];
  for (const step of parseEpochs(epochs, identity.id)) {
    const earlier = {
      before: heads.at(-1) as Epoch,
      skipped: heads[skipOf(heads.length)] as Epoch,
    };
    heads.push(await verifyEpoch(identity, earlier, step, now));
  }
  return describeHead(heads.at(-1) as Epoch);
}
