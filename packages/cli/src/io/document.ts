// The JSON files that say what they are: { "ptk": 1, "type": ... }, with bytes in hex.

import { parseHex, toHex } from '@ptk/core';
import { decodeText, quoted } from '@ptk/core/internal';
import { about, usageError } from '../errors.js';
import { toJsonLine } from './output.js';
import { type Fields, parseRecord } from './record.js';

export function writeDocument(type: string, members: object): string {
  const inHex = (value: unknown): unknown =>
    value instanceof Uint8Array ? toHex(value) : Array.isArray(value) ? value.map(inHex) : value;
  const entries = Object.entries(members).map(([name, value]) => [name, inHex(value)]);
  return toJsonLine({ ptk: 1, type, ...Object.fromEntries(entries) });
}

/** Each call but `has` throws if the member is absent, or of another type. */
export interface Document {
  has(name: string): boolean;
  text(name: string): string;
  integer(name: string): number;
  bytes(name: string): Uint8Array;
  list(name: string): Uint8Array[];
}

function parse(contents: Uint8Array, type: string): Fields {
  const text = decodeText(contents);
  if (text === undefined) throw usageError('not UTF-8 or UTF-16 text');
  if (text.trim() === '') throw usageError('it is empty');
  if (text.includes('"primaryKeyId"'))
    throw usageError(`this is a Tink keyset, and no ${type}; see ptk kms --help`);
  const fields = parseRecord(text);
  if (fields.type === type) return fields;
  const actual = typeof fields.type === 'string' ? `, not ${quoted(fields.type)}` : '';
  throw usageError(`expected a file of the type "${type}"${actual}`);
}

/** `subject` is the flag or the file that errors name. */
export function readDocument(subject: string, contents: Uint8Array, type: string): Document {
  let fields: Fields;
  try {
    fields = parse(contents, type);
  } catch (error) {
    throw about(subject, error);
  }
  const member =
    <T>(what: string, read: (value: unknown) => T | undefined) =>
    (name: string): T => {
      const value = read(fields[name]);
      if (value === undefined) throw usageError(`${subject}: "${name}" must be ${what}`);
      return value;
    };
  const hex = (value: unknown) => (typeof value === 'string' ? parseHex(value) : undefined);
  return {
    has: (name) => fields[name] !== undefined,
    text: member('text', (value) => (typeof value === 'string' ? value : undefined)),
    integer: member('a whole number', (value) =>
      Number.isInteger(value) ? (value as number) : undefined,
    ),
    bytes: member('hex', hex),
    list: member('a list of hex', (value) => {
      const list = Array.isArray(value) ? value.map(hex) : [undefined];
      return list.every((bytes) => bytes !== undefined) ? list : undefined;
    }),
  };
}
