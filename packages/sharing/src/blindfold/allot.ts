// From one document that holds ciphertexts, a document for each node. Each function returns one
// value for every node, or a single value that all of them get.
import { checkLimit, invalid, isWhole } from '@ptk/core/internal';
import { MAX_SHARES } from '../scheme.js';
import { isRecord } from './attributes.js';
import { checkDepth, type Document, isPair, isScalar, setMember } from './document.js';

/**
 * Each `{ "%allot": ciphertext }` becomes `{ "%share": share }`, and likewise for lists of
 * ciphertexts. A document without any gives a list of one.
 */
export function allot(document: Document): Document[] {
  return allotValue(document, 0) as Document[];
}

function allotValue(value: unknown, depth: number): unknown[] {
  if (isScalar(value)) return [value];
  checkDepth(depth);
  if (Array.isArray(value)) return byNode(value, allotValue, depth);
  if (!isRecord(value)) {
    throw invalid('a document holds only booleans, numbers, strings, null, arrays and objects');
  }
  const names = Object.keys(value);
  if (names.includes('%allot')) {
    if (names.length > 1) throw invalid('an object with "%allot" must have no other member');
    return allotCiphertexts(value['%allot'], depth).map((share) => ({ '%share': share }));
  }
  const members: unknown[][] = [];
  for (const name of names) members.push(allotValue(value[name], depth + 1));
  const objects: object[] = [];
  for (let node = 0, nodes = countNodes(members); node < nodes; node++) {
    const object = {};
    for (let i = 0; i < names.length; i++) {
      setMember(object, names[i] as string, partFor(node, members[i] as unknown[]));
    }
    objects.push(object);
  }
  return objects;
}

function allotCiphertexts(list: unknown, depth: number): unknown[] {
  if (!Array.isArray(list)) {
    throw invalid('"%allot" takes a ciphertext for several nodes, or a list of such');
  }
  checkDepth(depth);
  if (!isCiphertext(list)) return byNode(list, allotCiphertexts, depth);
  checkLimit('a ciphertext', list.length, MAX_SHARES, 'shares');
  return list;
}

/**
 * [[1, a], [2, b], [3, c]] is one sum with a threshold. Read as three sums for two nodes, it would
 * give the second node every share. So would one that is damaged, in which most members are such pairs.
 */
function isCiphertext(list: unknown[]): boolean {
  const type = typeof list[0];
  if (type === 'string' || type === 'number') return list.every((share) => typeof share === type);
  const indexed = list.filter(isIndexed);
  if (indexed.length < 2 || 2 * indexed.length <= list.length) return false;
  if (indexed.length === list.length && indexed.every(([x], i) => x === i + 1)) return true;
  throw invalid('"%allot" needs every share of a sum with a threshold, in the order of the nodes');
}

/** An additive share is this small once in four million. */
const isIndexed = (share: unknown): share is [number, number] =>
  isPair(share) && isWhole(share[0], 1, MAX_SHARES);

function countNodes(items: readonly unknown[][]): number {
  let nodes = 1;
  for (let i = 0; i < items.length; i++) {
    const { length } = items[i] as unknown[];
    if (nodes === 1) nodes = length;
    if (length !== 1 && length !== nodes) {
      throw invalid(`the document has ciphertexts for ${nodes} nodes and for ${length}`);
    }
  }
  return nodes;
}

const partFor = (node: number, parts: unknown[]): unknown => parts[parts.length === 1 ? 0 : node];

/** For each node, the list of its parts of the items of `list`. */
function byNode(list: unknown[], allotItem: typeof allotValue, depth: number): unknown[][] {
  const items: unknown[][] = [];
  for (const item of list) items.push(allotItem(item, depth + 1));
  const lists: unknown[][] = [];
  for (let node = 0, nodes = countNodes(items); node < nodes; node++) {
    lists.push(items.map((parts) => partFor(node, parts)));
  }
  return lists;
}
