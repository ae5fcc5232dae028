import { joinBytes } from '@ptk/core/internal';
import { type Reader, u8 } from '../wire.js';
import { bitOf, branch, cut, EMPTY, flipBit, leaf, ROOT, type Tree } from './tree.js';

const KINDS = ['empty', 'leaf', 'branch', 'cut'] as const;
const TAGS = { empty: u8(0), leaf: u8(1), branch: u8(2), cut: u8(3) };

export function writeTree(tree: Tree): Uint8Array {
  const parts: Uint8Array[] = [];
  function visit(node: Tree): void {
    parts.push(TAGS[node.kind]);
    if (node.kind === 'leaf') parts.push(node.index, node.value);
    if (node.kind === 'cut') parts.push(node.hash);
    if (node.kind !== 'branch') return;
    visit(node.left);
    visit(node.right);
  }
  visit(tree);
  return joinBytes(parts);
}

/** A node can take one byte to send, so `mostNodes` is what bounds the memory. */
export function readTree(reader: Reader, mostNodes: number, place = ROOT): Tree {
  const prefix = place.prefix.slice();
  let nodes = 0;

  function readLeaf(depth: number): Tree {
    const index = reader.take(32);
    for (let i = 0; i < depth; i++) {
      if (bitOf(index, i) !== bitOf(prefix, i))
        throw reader.malformed('a leaf is out of its place');
    }
    return leaf({ index, value: reader.take(32) });
  }

  function read(depth: number): Tree {
    if (++nodes > mostNodes) throw reader.malformed('the tree has too many nodes');
    const kind = KINDS[reader.u8()];
    if (kind === 'empty') return EMPTY;
    if (kind === 'leaf') return readLeaf(depth);
    if (kind === 'cut') return cut(reader.take(32));
    if (kind !== 'branch') throw reader.malformed('a node of the tree is of no known kind');
    if (depth === 256) throw reader.malformed('the tree is too deep');
    const left = read(depth + 1);
    flipBit(prefix, depth);
    const right = read(depth + 1);
    flipBit(prefix, depth);
    return branch(left, right);
  }

  return read(place.depth);
}

/** For a proof of so many indices: room for one path of full depth, and long ones for the rest. */
export const nodesFor = (paths: number): number => 513 + 96 * paths;
