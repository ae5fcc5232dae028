// The Merkle prefix tree, whole or with subtrees cut off: "The tree" in the protocol.

import { equalBytes } from '@ptk/core';
import { failed, invalid, joinBytes } from '@ptk/core/internal';
import { L, sha256, ZEROS } from '../wire.js';

export interface Item {
  readonly index: Uint8Array;
  readonly value: Uint8Array;
}

// A node belongs to one place, so `hash` can remember. Below a node that has one, all have one.
interface Leaf extends Item {
  readonly kind: 'leaf';
  hash: Uint8Array | undefined;
}

export interface Branch {
  readonly kind: 'branch';
  readonly left: Tree;
  readonly right: Tree;
  hash: Uint8Array | undefined;
}

export interface Cut {
  readonly kind: 'cut';
  readonly hash: Uint8Array;
  /** In a store, the epoch that wrote the subtree. */
  epoch: number;
}

export const EMPTY = { kind: 'empty' } as const;

export type Tree = typeof EMPTY | Leaf | Branch | Cut;

/** Where a subtree stands. The root of the whole tree is the default. */
export interface Place {
  readonly depth: number;
  readonly prefix: Uint8Array;
}

export const ROOT: Place = { depth: 0, prefix: ZEROS };

export const leaf = ({ index, value }: Item): Leaf => ({
  kind: 'leaf',
  index,
  value,
  hash: undefined,
});

export const branch = (left: Tree, right: Tree, hash?: Uint8Array): Branch => ({
  kind: 'branch',
  left,
  right,
  hash,
});

export const cut = (hash: Uint8Array, epoch = 0): Cut => ({ kind: 'cut', hash, epoch });

export const bitOf = (index: Uint8Array, depth: number): number =>
  ((index[depth >> 3] as number) >> (7 - (depth & 7))) & 1;

export function flipBit(prefix: Uint8Array, depth: number): void {
  prefix[depth >> 3] = (prefix[depth >> 3] as number) ^ (0x80 >> (depth & 7));
}

/** Those that go to the left at `depth`, and those that go to the right. */
export function split<T extends Pick<Item, 'index'>>(items: readonly T[], depth: number) {
  const sides: [T[], T[]] = [[], []];
  for (const item of items) (sides[bitOf(item.index, depth)] as T[]).push(item);
  return sides;
}

const LABELS = { empty: L('empty'), leaf: L('leaf'), branch: L('branch') };

export function hashOf(scope: Uint8Array, tree: Tree, place = ROOT): Uint8Array {
  const prefix = place.prefix.slice();
  const room = (label: Uint8Array, size: number) =>
    joinBytes([label, scope, new Uint8Array(34 + size)]);
  const inputs = {
    empty: room(LABELS.empty, 0),
    leaf: room(LABELS.leaf, 64),
    branch: room(LABELS.branch, 64),
  };

  function digest(kind: keyof typeof LABELS, depth: number, a?: Uint8Array, b?: Uint8Array) {
    const [input, at] = [inputs[kind], LABELS[kind].length + scope.length];
    input[at] = depth >> 8;
    input[at + 1] = depth & 0xff;
    input.set(prefix, at + 2);
    if (a && b) {
      input.set(a, at + 34);
      input.set(b, at + 66);
    }
    return sha256.digest(input);
  }

  function visit(node: Tree, depth: number): Uint8Array {
    if (node.kind === 'empty') return digest('empty', depth);
    if (node.kind === 'cut') return node.hash;
    if (node.hash) return node.hash;
    if (node.kind === 'leaf') {
      node.hash = digest('leaf', depth, node.index, node.value);
    } else {
      const left = visit(node.left, depth + 1);
      flipBit(prefix, depth);
      const right = visit(node.right, depth + 1);
      flipBit(prefix, depth);
      node.hash = digest('branch', depth, left, right);
    }
    return node.hash;
  }

  return visit(tree, place.depth);
}

const cutOff = () =>
  failed(
    'the proof leaves out a path of the tree that is needed; it may be a proof of something else',
  );

/** The value at `index`, or undefined if the tree proves that there is none. */
export function find(tree: Tree, index: Uint8Array): Uint8Array | undefined {
  let node = tree;
  for (let depth = 0; node.kind === 'branch'; depth++) {
    node = bitOf(index, depth) ? node.right : node.left;
  }
  if (node.kind === 'cut') throw cutOff();
  return node.kind === 'leaf' && equalBytes(node.index, index) ? node.value : undefined;
}

/** A tree that also has `items`. It shares the other nodes. */
export function insert(tree: Tree, items: readonly Item[], depth = 0): Tree {
  if (items.length === 0) return tree;
  if (tree.kind === 'cut') throw cutOff();
  if (tree.kind === 'leaf') return insert(EMPTY, [...items, tree], depth);
  if (tree.kind === 'empty' && items.length === 1) return leaf(items[0] as Item);
  if (depth === 256) throw invalid('the tree would have an index twice');
  const { left, right } = tree.kind === 'branch' ? tree : branch(EMPTY, EMPTY);
  const [toLeft, toRight] = split(items, depth);
  return branch(insert(left, toLeft, depth + 1), insert(right, toRight, depth + 1));
}

/** The proof for `wanted`: their paths alone. */
export function prune(scope: Uint8Array, tree: Tree, wanted: readonly Pick<Item, 'index'>[]): Tree {
  function visit(node: Tree, items: typeof wanted, depth: number): Tree {
    if (node.kind === 'empty') return node;
    if (items.length === 0) return cut(node.hash as Uint8Array);
    if (node.kind !== 'branch') return node;
    const [left, right] = split(items, depth);
    return branch(visit(node.left, left, depth + 1), visit(node.right, right, depth + 1));
  }
  hashOf(scope, tree);
  return visit(tree, wanted, 0);
}

/** The nodes of one kind, from left to right. */
export function nodesOf<K extends 'leaf' | 'cut'>(tree: Tree, kind: K) {
  const found: Tree[] = [];
  function visit(node: Tree): void {
    if (node.kind === kind) found.push(node);
    if (node.kind !== 'branch') return;
    visit(node.left);
    visit(node.right);
  }
  visit(tree);
  return found as Extract<Tree, { kind: K }>[];
}
