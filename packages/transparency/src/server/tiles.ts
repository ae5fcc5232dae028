// The tree in a store, as tiles of a few levels. An epoch writes new tiles and changes none, so a
// reader needs no lock, and every epoch's tree stays.
import { equalBytes, toHex } from '@ptk/core';
import { joinBytes } from '@ptk/core/internal';
import type { Reader as Source } from '@ptk/store';
import { Cache } from '../cache.js';
import { damaged } from '../errors.js';
import { readTree, writeTree } from '../tree/encoding.js';
import {
  branch,
  type Cut,
  cut,
  EMPTY,
  flipBit,
  hashOf,
  type Item,
  nodesOf,
  type Place,
  split,
  type Tree,
} from '../tree/tree.js';
import { u64, ZEROS } from '../wire.js';
import { getRecord, KEYS } from './records.js';

/** One hex digit of an index. */
const LEVELS = 4;

/** Deeper tiles are too many to be asked for twice, and would only push these out. */
const CACHED_LEVELS = 12;

type Wanted = readonly Pick<Item, 'index'>[];

const digitsOf = (index: Uint8Array, depth: number): string =>
  toHex(index.subarray(0, (depth + 7) >> 3)).slice(0, depth / LEVELS);

function placeOf(index: Uint8Array, depth: number): Place {
  const prefix = new Uint8Array(32);
  prefix.set(index.subarray(0, depth >> 3));
  if (depth % 8 !== 0) prefix[depth >> 3] = (index[depth >> 3] as number) & 0xf0;
  return { depth, prefix };
}

export class Tiles {
  readonly #scope: Uint8Array;
  readonly #cache = new Cache<string, Tree>(512);

  constructor(scope: Uint8Array) {
    this.#scope = scope;
  }

  /** The tree under `root`, with the paths of `wanted` read in. Epoch 0 has the empty tree. */
  async open(source: Source, root: Cut, wanted: Wanted): Promise<Tree> {
    const expand = async (node: Tree, items: Wanted, depth: number): Promise<Tree> => {
      const [first] = items;
      if (!first) return node;
      const tile = node.kind === 'cut' ? await this.#load(source, node, first.index, depth) : node;
      if (tile.kind !== 'branch') return tile;
      const [left, right] = split(items, depth);
      return branch(
        left.length > 0 ? await expand(tile.left, left, depth + 1) : tile.left,
        right.length > 0 ? await expand(tile.right, right, depth + 1) : tile.right,
        tile.hash,
      );
    };
    return root.epoch === 0 ? EMPTY : expand(root, wanted, 0);
  }

  /** It checks the hash, so that no head is ever built on a damaged tile. */
  async #load(source: Source, { epoch, hash }: Cut, index: Uint8Array, depth: number) {
    const key = KEYS.tile(epoch, digitsOf(index, depth));
    const place = placeOf(index, depth);
    const read = () =>
      getRecord(source, key, (reader) => {
        const tree = readTree(reader, 2 ** (LEVELS + 1), place);
        for (const node of nodesOf(tree, 'cut')) node.epoch = reader.u64();
        hashOf(this.#scope, tree, place);
        return tree;
      });
    const tile = await (depth < CACHED_LEVELS ? this.#cache.get(key, read) : read());
    if (tile.kind !== 'empty' && tile.kind !== 'cut' && equalBytes(tile.hash as Uint8Array, hash))
      return tile;
    throw damaged(`${key} has the wrong hash`);
  }

  /** The records for all of `tree` that is not cut off, and its root. */
  write(tree: Tree, epoch: number): { root: Cut; records: [key: string, value: Uint8Array][] } {
    const root = cut(hashOf(this.#scope, tree), epoch);
    const records: [string, Uint8Array][] = [];
    const prefix = ZEROS.slice();

    function addTile(node: Tree, depth: number): void {
      const tile = within(node, depth);
      const epochs = nodesOf(tile, 'cut').map((each) => u64(each.epoch));
      records.push([
        KEYS.tile(epoch, digitsOf(prefix, depth)),
        joinBytes([writeTree(tile), ...epochs]),
      ]);
    }

    function child(node: Tree, depth: number): Tree {
      if (node.kind !== 'branch' || depth % LEVELS !== 0) return within(node, depth);
      addTile(node, depth);
      return cut(node.hash as Uint8Array, epoch);
    }

    function within(node: Tree, depth: number): Tree {
      if (node.kind !== 'branch') return node;
      const left = child(node.left, depth + 1);
      flipBit(prefix, depth);
      const right = child(node.right, depth + 1);
      flipBit(prefix, depth);
      return branch(left, right);
    }

    addTile(tree, 0);
    return { root, records };
  }
}
