// "Epochs" in the protocol.

import { equalBytes, PtkError } from '@ptk/core';
import { failed, joinBytes } from '@ptk/core/internal';
import { nodesFor, readTree, writeTree } from '../tree/encoding.js';
import { find, hashOf, type Item, insert, type Tree } from '../tree/tree.js';
import { compareBytes, parse, type Reader, u16 } from '../wire.js';
import { leafValue } from './changes.js';
import { brokenChain } from './evidence.js';
import {
  checkNotAhead,
  type Epoch,
  type Head,
  type Identity,
  readHead,
  verifyHead,
} from './heads.js';

export const MAX_CHANGES = 10_000;

/** The most epochs in one message. */
export const MAX_EPOCHS = 256;

export interface Addition {
  readonly index: Uint8Array;
  readonly commitment: Uint8Array;
}

export const readAddition = (reader: Reader): Addition => ({
  index: reader.take(32),
  commitment: reader.take(32),
});

export const writeAdditions = (additions: readonly Addition[]): Uint8Array =>
  joinBytes(additions.flatMap(({ index, commitment }) => [index, commitment]));

export const itemsOf = (
  additions: readonly Addition[],
  added: Pick<Epoch, 'epoch' | 'time'>,
): Item[] =>
  additions.map(({ index, commitment }) => ({ index, value: leafValue(added, commitment) }));

/** `additions` are sorted, and `tree` is the old one, pruned to them. */
export const writeAppend = (additions: readonly Addition[], tree: Tree): Uint8Array =>
  joinBytes([u16(additions.length), writeAdditions(additions), writeTree(tree)]);

const parseAppend = (bytes: Uint8Array) =>
  parse(bytes, "the epoch's proof", failed, (reader) => {
    const additions = reader.list(reader.u16(), MAX_CHANGES, () => readAddition(reader));
    const isSorted = additions
      .slice(1)
      .every(({ index }, i) => compareBytes((additions[i] as Addition).index, index) < 0);
    if (!isSorted) throw reader.malformed('the indices are out of order');
    return { additions, tree: readTree(reader, nodesFor(additions.length)) };
  });

export interface Step {
  readonly head: Head;
  readonly append: Uint8Array;
}

export const parseEpochs = (bytes: Uint8Array, id: Uint8Array): Step[] =>
  parse(bytes, 'the list of epochs', failed, (reader) =>
    reader.list(reader.u16(), MAX_EPOCHS, () => ({
      head: readHead(reader, id),
      append: reader.take(reader.u32()),
    })),
  );

/** `before` and `skipped` are the verified heads that the new one must point to. */
export async function verifyEpoch(
  identity: Identity,
  { before, skipped }: { before: Epoch; skipped: Epoch },
  { head, append }: Step,
  now: number,
): Promise<Head> {
  const { epoch } = await verifyHead(identity, head);
  if (epoch !== before.epoch + 1)
    throw failed(`epoch ${epoch} came in the place of ${before.epoch + 1}`);
  if (!equalBytes(head.previous, before.hash)) throw brokenChain(epoch, before.epoch);
  if (!equalBytes(head.skip, skipped.hash)) throw brokenChain(epoch, skipped.epoch);
  if (head.time <= before.time) throw failed(`epoch ${epoch} is no later than the one before`);
  checkNotAhead(head.time, now);

  const { additions, tree } = parseAppend(append);
  const onlyAppends =
    equalBytes(hashOf(identity.id, tree), before.root) &&
    additions.every(({ index }) => !find(tree, index)) &&
    equalBytes(hashOf(identity.id, insert(tree, itemsOf(additions, head))), head.root);
  if (onlyAppends) return head;
  throw new PtkError(
    'ERR_PTK_DROPPED_ENTRY',
    `epoch ${epoch} is not the one before with entries added; the directory may have removed or changed some`,
  );
}
