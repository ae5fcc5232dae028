// What the four JSON documents share: docs/bbs-credentials.md.

import { equalBytes, parseHex, toHex } from '@ptk/core';
import { failed, invalid, quoted, unsupported } from '@ptk/core/internal';
import { checkCount, readBytes } from '../arguments.js';
import { getSuite } from '../suites.js';
import type { SuiteId } from '../types.js';
import { type Content, type Fields, isPlainObject, readContent } from './content.js';
import { parseJson } from './json.js';

const VERSION = 1;

const NAMES = {
  'bbs-credential': 'a signed credential',
  'bbs-presentation': 'a presentation',
  'bbs-commitment': 'a commitment',
  'bbs-holder-secret': "a holder's secret",
};

type Type = keyof typeof NAMES;

export type Members = Readonly<Record<string, unknown>>;

/** Ready for `JSON.stringify`. Bytes are in hex. */
export interface Document<T extends Type> {
  readonly ptk: typeof VERSION;
  readonly type: T;
  readonly suite: SuiteId;
}

/** A document as an object, or as its JSON text, which is read with `parseJson`. */
export type Source = string | object;

export type ContentMembers = { readonly fields: Fields } | { readonly messages: readonly string[] };

export const newDocument = <T extends Type>(type: T, suite: SuiteId): Document<T> => ({
  ptk: VERSION,
  type,
  suite,
});

export function readDocument(
  source: Source,
  type: Type,
  names: string[],
): Members & { suite: SuiteId } {
  const value = typeof source === 'string' ? parseJson(source) : source;
  const members = isPlainObject(value) ? value : {};
  if (members.type !== type) {
    const other = Object.entries(NAMES).find(([id]) => id === members.type);
    throw invalid(
      `expected ${NAMES[type]}${other ? `, and this is ${other[1]}` : `, with "type": "${type}"`}`,
    );
  }
  if (members.ptk !== VERSION) {
    if (!Number.isInteger(members.ptk) || Number(members.ptk) < VERSION)
      throw invalid(`${NAMES[type]} must have "ptk": ${VERSION}`);
    throw unsupported(`this release reads ${NAMES[type]} with "ptk": ${VERSION} only; upgrade ptk`);
  }
  onlyMembers(members, ['ptk', 'type', 'suite', ...names]);
  return { ...members, suite: getSuite(members.suite as string).id };
}

/** No check covers an unknown member, and a person might trust it with the rest. */
export function onlyMembers(members: Members, names: string[]): void {
  const unknown = Object.keys(members).find((name) => !names.includes(name));
  if (unknown !== undefined) throw invalid(`the member ${quoted(unknown)} does not belong here`);
}

export function bytesAt(value: unknown, name: string): Uint8Array {
  const bytes = typeof value === 'string' && !/[^\da-f]/i.test(value) ? parseHex(value) : undefined;
  if (!bytes) throw invalid(`"${name}" must be a string of pairs of hex digits`);
  return bytes;
}

export function contentAt({ fields, messages }: Members): Content {
  if (!Array.isArray(messages)) return readContent({ fields, messages });
  checkCount(messages.length);
  return readContent({
    fields,
    messages: messages.map((item, i) => bytesAt(item, `messages[${i}]`)),
  });
}

export const contentMembers = (content: Content): ContentMembers =>
  'fields' in content ? content : { messages: content.messages.map((message) => toHex(message)) };

/** An empty header is none. */
export const headerMember = (header?: Uint8Array): { header?: string } =>
  header?.length ? { header: toHex(header) } : {};

export interface Expected {
  /** The issuer's suite. By default the document's, but a presentation can't choose `bbs-plus`. */
  readonly suite?: string | undefined;
  /** The header that the document must have. By default any, and the result has it. */
  readonly header?: Uint8Array | undefined;
}

/** The header of a document that has the suite and the header that the caller expects. */
export function checkExpected(members: Members, expected: Expected): Uint8Array {
  const name = `${members.type}`.replace('bbs-', '');
  const suite = expected.suite === undefined ? members.suite : getSuite(expected.suite).id;
  if (members.suite !== suite)
    throw failed(`the ${name} is of the suite ${members.suite}, and the issuer's is ${suite}`);
  const header = bytesAt(members.header === undefined ? '' : members.header, 'header');
  if (expected.header === undefined || equalBytes(header, readBytes(expected.header, 'header')))
    return header;
  throw failed(`the ${name} has another header than the one asked for`);
}
