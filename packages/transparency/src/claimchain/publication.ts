// What an owner hands out: the blocks, and all or some of the last one's items.

import { equalBytes, toHex } from '@ptk/core';
import { checkLimit, failed, joinBytes } from '@ptk/core/internal';
import { readTree, writeTree } from '../tree/encoding.js';
import { find, hashOf, nodesOf, prune, type Tree } from '../tree/tree.js';
import { FORMAT, H, L, type Reader, u8, u32, vec32 } from '../wire.js';
import { type Block, MAX_BLOCKS, readBlock } from './blocks.js';

export const MAX_PUBLICATION = 2 ** 26;

/** Claims and grants. */
export const MAX_ITEMS = 100_000;

const ITEM = L('claims-item');

export interface Publication {
  readonly blocks: readonly Block[];
  readonly last: Block;
  readonly tree: Tree;
  /** By their indices, in hex. */
  readonly items: ReadonlyMap<string, Uint8Array>;
}

export const itemValue = (sealed: Uint8Array): Uint8Array => H(ITEM, sealed);

export function writePublication({ blocks, tree, items }: Publication): Uint8Array {
  const bytes = joinBytes([
    u8(FORMAT),
    u32(blocks.length),
    ...blocks.map((block) => block.bytes),
    writeTree(tree),
    ...nodesOf(tree, 'leaf').map(({ index }) => vec32(items.get(toHex(index)) ?? new Uint8Array())),
  ]);
  checkLimit('the publication', bytes.length, MAX_PUBLICATION, 'bytes');
  return bytes;
}

/** It checks the tree and the items against the last block, and not the blocks. */
export function readPublication(reader: Reader): Publication {
  reader.format();
  const blocks = reader.list(reader.u32(), MAX_BLOCKS, () => readBlock(reader));
  const last = blocks.at(-1);
  if (!last) throw reader.malformed('it has no block');
  // A tree of random indices has under 3 nodes for each.
  const tree = readTree(reader, 4 * MAX_ITEMS);
  const leaves = nodesOf(tree, 'leaf');
  if (leaves.length > MAX_ITEMS) throw reader.malformed(`it has more than ${MAX_ITEMS} items`);
  if (!equalBytes(hashOf(last.scope, tree), last.root))
    throw reader.malformed("the tree is not the block's");
  const items = new Map<string, Uint8Array>();
  for (const { index, value } of leaves) {
    const sealed = reader.take(reader.u32());
    if (sealed.length === 0) continue;
    if (!equalBytes(itemValue(sealed), value))
      throw reader.malformed('an item is not the one in the tree');
    items.set(toHex(index), sealed);
  }
  return { blocks, last, tree, items };
}

/** Undefined only if the tree proves that there is no such item. */
export function itemAt({ tree, items }: Publication, index: Uint8Array): Uint8Array | undefined {
  const sealed = items.get(toHex(index));
  if (sealed || !find(tree, index)) return sealed;
  throw failed('the publication withholds an item that is needed');
}

/** Only the paths of `indices`, and their items. */
export function evidenceOf(publication: Publication, indices: readonly Uint8Array[]): Uint8Array {
  const { last, tree } = publication;
  const items = new Map(
    indices.map((index) => [toHex(index), itemAt(publication, index) ?? new Uint8Array()]),
  );
  const wanted = indices.map((index) => ({ index }));
  return writePublication({ ...publication, items, tree: prune(last.scope, tree, wanted) });
}
