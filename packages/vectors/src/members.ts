// The types that the members of a case can have, in JSON and as the libraries take them.
import { parseHex, toHex } from '@ptk/core';

export type Value = string | number | boolean | readonly string[] | readonly number[];
export type Values = Readonly<Record<string, Value>>;

export interface Decoded {
  bytes: Uint8Array;
  'bytes[]': Uint8Array[];
  text: string;
  'text[]': readonly string[];
  decimal: string;
  'decimal[]': readonly string[];
  integer: number;
  'integer[]': readonly number[];
  boolean: boolean;
}

export type MemberType = keyof Decoded;

/** Lengths and counts. It keeps a small file from asking for much work. */
const MAX_INTEGER = 2 ** 17;
/** The work on a list may be its length times the size of another input. */
export const MAX_LIST = 4096;

/** Enough for 4,096 bits. */
const DECIMAL = /^-?[0-9]{1,1300}$/;

const isText = (value: unknown): value is string => typeof value === 'string';
const isHex = (value: unknown): boolean =>
  isText(value) && value.length % 2 === 0 && !/[^\da-f]/.test(value);
const isInteger = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MAX_INTEGER;

interface Type {
  readonly description: string;
  readonly schema: object;
  test(value: unknown): boolean;
}

const bytes: Type = {
  description: 'pairs of lower-case hex digits',
  schema: { $ref: '#/$defs/bytes' },
  test: isHex,
};
const text: Type = { description: 'a string', schema: { type: 'string' }, test: isText };
const decimal: Type = {
  description: 'a string with an integer in decimal',
  schema: { type: 'string', pattern: DECIMAL.source },
  test: (value) => isText(value) && DECIMAL.test(value),
};
const integer: Type = {
  description: `a whole number from 0 to ${MAX_INTEGER}`,
  schema: { type: 'integer', minimum: 0, maximum: MAX_INTEGER },
  test: isInteger,
};

const listOf = ({ description, schema, test }: Type): Type => ({
  description: `a list of up to ${MAX_LIST} members, each ${description}`,
  schema: { type: 'array', maxItems: MAX_LIST, items: schema },
  test: (value) => Array.isArray(value) && value.length <= MAX_LIST && value.every(test),
});

export const TYPES: Record<MemberType, Type> = {
  bytes,
  'bytes[]': listOf(bytes),
  text,
  'text[]': listOf(text),
  decimal,
  'decimal[]': listOf(decimal),
  integer,
  'integer[]': listOf(integer),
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
