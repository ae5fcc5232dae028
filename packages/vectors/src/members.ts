// The types that the members of a case can have, in JSON and as the libraries take them.
import { parseHex, toHex } from '@ptk/core';

export type Value = string | number | boolean | readonly string[] | readonly number[];
export type Values = Readonly<Record<string, Value>>;

export interface Decoded {
  bytes: Uint8Array;
  'bytes[]': Uint8Array[];
  text: string;
  'text[]': readonly string[];
  integer: number;
  'integer[]': readonly number[];
  boolean: boolean;
}

export type MemberType = keyof Decoded;

/** Lengths and counts. It keeps a small file from asking for much work. */
const MAX_INTEGER = 2 ** 17;

const isText = (value: unknown): value is string => typeof value === 'string';
const isHex = (value: unknown): boolean =>
  isText(value) && value.length % 2 === 0 && !/[^\da-f]/.test(value);
const isInteger = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MAX_INTEGER;
const listOf = (test: (value: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(test);

const BYTES = { $ref: '#/$defs/bytes' };
const INTEGER = { type: 'integer', minimum: 0, maximum: MAX_INTEGER };

export const TYPES: Record<
  MemberType,
  { description: string; schema: object; test(value: unknown): boolean }
> = {
  bytes: { description: 'pairs of lower-case hex digits', schema: BYTES, test: isHex },
  'bytes[]': {
    description: 'a list of strings of lower-case hex',
    schema: { type: 'array', items: BYTES },
    test: listOf(isHex),
  },
  text: { description: 'a string', schema: { type: 'string' }, test: isText },
  'text[]': {
    description: 'a list of strings',
    schema: { type: 'array', items: { type: 'string' } },
    test: listOf(isText),
  },
  integer: {
    description: `a whole number from 0 to ${MAX_INTEGER}`,
    schema: INTEGER,
    test: isInteger,
  },
  'integer[]': {
    description: `a list of whole numbers from 0 to ${MAX_INTEGER}`,
    schema: { type: 'array', items: INTEGER },
    test: listOf(isInteger),
  },
  boolean: {
    description: 'true or false',
    schema: { type: 'boolean' },
    test: (value) => typeof value === 'boolean',
  },
};

/** `value` has passed the test of `type`. */
export function decode(type: MemberType | undefined, value: Value): unknown {
  if (type === 'bytes') return parseHex(value as string);
  return type === 'bytes[]' ? (value as string[]).map((item) => parseHex(item)) : value;
}

export function encodeAll(decoded: object): Values {
  const encode = (value: unknown): unknown =>
    value instanceof Uint8Array ? toHex(value) : Array.isArray(value) ? value.map(encode) : value;
  const present = Object.entries(decoded).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([name, value]) => [name, encode(value)])) as Values;
}

export function pick(values: Values, names: readonly string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
