// From one document that holds ciphertexts, a document for each node. Each function returns one
// value for every node, or a single value that all of them get.
import { invalid } from '../errors.js';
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
  if (Object.hasOwn(value, '%allot')) {
    if (names.length > 1) throw invalid('an object with "%allot" must have no other member');
    return allotCiphertexts(value['%allot'], depth).map((share) => ({ '%share': share }));
  }
  return byNode(Object.values(value), allotValue, depth).map((values) => {
    const object = {};
    for (let i = 0; i < names.length; i++) setMember(object, names[i] as string, values[i]);
    return object;
  });
}

function allotCiphertexts(list: unknown, depth: number): unknown[] {
  if (!Array.isArray(list)) {
    throw invalid('"%allot" takes a ciphertext for several nodes, or a list of such');
  }
  checkDepth(depth);
  return isCiphertext(list) ? list : byNode(list, allotCiphertexts, depth);
}

/**
 * [[1, a], [2, b], [3, c]] is one sum with a threshold. Read as three sums for two nodes, it would
 * give the second node every share.
 */
const isCiphertext = (list: unknown[]): boolean =>
  (list.length > 0 && list.every((share) => typeof share === 'string')) ||
  (list.length > 0 && list.every((share) => typeof share === 'number')) ||
  (list.length > 1 && list.every((share, i) => isPair(share) && share[0] === i + 1));

/** For each node, the list of its parts of `items`. */
function byNode(items: unknown[], allotItem: typeof allotValue, depth: number): unknown[][] {
  const allotted: unknown[][] = [];
  let nodes = 1;
  for (const item of items) {
    const parts = allotItem(item, depth + 1);
    if (nodes === 1) nodes = parts.length;
    if (parts.length !== 1 && parts.length !== nodes) {
      throw invalid(`the document has ciphertexts for ${nodes} nodes and for ${parts.length}`);
    }
    allotted.push(parts);
  }
  const lists: unknown[][] = [];
  for (let node = 0; node < nodes; node++) {
    lists.push(allotted.map((parts) => parts[parts.length === 1 ? 0 : node]));
  }
  return lists;
}
