// What a credential says, and how that becomes messages: docs/bbs-credentials.md.

import { utf8ToBytes } from '@ptk/core';
import { checkLimit, invalid, quoted } from '@ptk/core/internal';
import { MAX_MESSAGES, readMessages } from '../arguments.js';

export type Value = string | number | boolean | null;

/** A flat JSON object. */
export type Fields = Readonly<Record<string, Value>>;

/** Named fields, or a raw list of messages. */
export type Content = { readonly fields: Fields } | { readonly messages: readonly Uint8Array[] };

/** In hex, a document has room for it twice. */
const MAX_SIZE = 2 ** 24;

function checkSize(parts: readonly { length: number }[], unit: string): void {
  const size = parts.reduce((sum, { length }) => sum + length, 0);
  checkLimit('the content of the credential', size, MAX_SIZE, unit);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A checked copy, in one order whatever that of `fields`. */
export function readFields(fields: unknown): Fields {
  if (!isPlainObject(fields)) throw invalid('the fields must be a JSON object');
  const entries = Object.entries(fields);
  checkLimit(
    `the credential, with ${entries.length} fields,`,
    entries.length,
    MAX_MESSAGES,
    'fields',
  );
  checkSize(
    entries.flat().filter((part) => typeof part === 'string'),
    'characters',
  );
  for (const [name, value] of entries) {
    if (name === '') throw invalid('a field has an empty name');
    const isValue =
      ['string', 'boolean'].includes(typeof value) || value === null || Number.isFinite(value);
    if (!isValue) {
      throw invalid(
        `the field ${quoted(name)} must be a string, a number, true, false or null; ` +
          'a credential is flat, so give each part a field of its own',
      );
    }
    if (/\p{Cs}/u.test(`${name} ${value}`))
      throw invalid(`the field ${quoted(name)} is not valid Unicode`);
  }
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  // -0 is signed as 0.
  return Object.fromEntries(
    entries.map(([name, value]) => [name, value === 0 ? 0 : value]),
  ) as Fields;
}

/** In the order of their messages: by UTF-16 code units, as RFC 8785 sorts. */
export const sortedNames = (fields: Fields): string[] => Object.keys(fields).sort();

/** The UTF-8 of `[name, value]`, in RFC 8785's canonical JSON. */
export const messageOf = (fields: Fields, name: string): Uint8Array =>
  utf8ToBytes(JSON.stringify([name, fields[name]]));

/** The messages that stand for the fields, in the order in which they are signed. */
export function fieldsToMessages(fields: Fields): Uint8Array[] {
  const checked = readFields(fields);
  return sortedNames(checked).map((name) => messageOf(checked, name));
}

/** A checked copy of the one of `fields` and `messages` that is given. */
export function readContent({
  fields,
  messages,
}: {
  fields?: unknown;
  messages?: unknown;
}): Content {
  if ((fields === undefined) === (messages === undefined))
    throw invalid('give either fields or messages');
  if (fields !== undefined) return { fields: readFields(fields) };
  const copies = readMessages(messages, 'messages');
  checkSize(copies, 'bytes');
  return { messages: copies };
}

export const messagesOf = (content: Content): readonly Uint8Array[] =>
  'fields' in content ? fieldsToMessages(content.fields) : content.messages;
