// From the nodes' documents, the one that they share, decrypted.
import { invalid, quoted } from '@ptk/core/internal';
import { isRecord } from './attributes.js';
import { checkDepth, type Document, isPair, isScalar, setMember } from './document.js';
import { decryptNow } from './encryption.js';
import { type ClusterKey, protocolOf } from './key.js';
import type { SecretKey } from './secret-key.js';

const disagree = (name: string | undefined): Error =>
  invalid(
    `the documents differ${name === undefined ? '' : ` in ${quoted(name)}`}, so they are not shares of one`,
  );

/** The lists' first items, their second items, and so on. */
function columns(lists: readonly unknown[], name: string | undefined): unknown[][] {
  const first = lists[0] as unknown[];
  if (!lists.every((list) => Array.isArray(list) && list.length === first.length)) {
    throw disagree(name);
  }
  return Array.from(first, (_, i) => lists.map((list) => (list as unknown[])[i]));
}

/**
 * Decrypts each `{ "%share": ... }`. All else must be equal in the documents, but for the members
 * in `ignore`, which are left out.
 */
export async function unify(
  key: SecretKey | ClusterKey,
  documents: readonly Document[],
  ignore: readonly string[] = ['_created', '_updated'],
): Promise<Document> {
  protocolOf(key);
  if (!Array.isArray(documents) || documents.length === 0 || !Array.isArray(ignore)) {
    throw invalid('unify takes a list of documents, and perhaps a list of members to ignore');
  }
  if (documents.length === 1 && key.cluster.nodes.length === 1) return documents[0];
  // As upstream, which returns a lone document as it is.
  const ignored = documents.length === 1 ? [] : ignore;
  const takesPairs = key.operations.sum && key.threshold !== undefined;
  const membersOf = (object: object): string[] =>
    Object.keys(object).filter((name) => !ignored.includes(name));

  function unifyShares(shares: unknown[], name: string | undefined, depth: number): unknown {
    checkDepth(depth);
    const [first] = shares;
    if (!Array.isArray(first) || (takesPairs && isPair(first))) return decryptNow(key, shares);
    return columns(shares, name).map((column) => unifyShares(column, name, depth + 1));
  }

  function unifyValues(
    values: readonly unknown[],
    name: string | undefined,
    depth: number,
  ): unknown {
    const [first] = values;
    if (isScalar(first) || typeof first !== 'object') {
      if (values.every((value) => value === first)) return first;
      throw disagree(name);
    }
    checkDepth(depth);
    if (Array.isArray(first)) {
      return columns(values, name).map((column) => unifyValues(column, name, depth + 1));
    }
    if (!isRecord(first)) throw invalid('a document holds only what JSON can');
    if (!values.every(isRecord)) throw disagree(name);
    const valuesOf = (member: string): unknown[] =>
      values.map((object) => {
        if (Object.hasOwn(object, member)) return object[member];
        throw disagree(member === '%share' ? name : member);
      });

    const members = membersOf(first);
    if (values.some((object) => membersOf(object).length !== members.length)) throw disagree(name);
    if (members.includes('%share')) {
      if (members.length > 1) throw invalid('an object with "%share" must have no other member');
      return unifyShares(valuesOf('%share'), name, depth);
    }
    const object = {};
    for (const member of members) {
      setMember(object, member, unifyValues(valuesOf(member), member, depth + 1));
    }
    return object;
  }

  return unifyValues([...documents], undefined, 0) as Document;
}
