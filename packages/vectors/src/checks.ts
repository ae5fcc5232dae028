// What every reader of a file makes of it.

import { toHex, utf8ToBytes } from '@ptk/core';
import { checkLimit, invalid } from '@ptk/core/internal';
import type { Kind, SuiteInfo } from './kind.js';
import { isRecord, type Values } from './members.js';

export const MAX_FILE_SIZE = 2 ** 26;

/** For a value that an upstream file states once, and that goes into each of its cases. */
const MAX_SHARED = 4096;

/** One call of one operation, and what must come of it. */
export interface Check {
  /** Where its case is in the file. */
  readonly place: string;
  readonly comment?: string | undefined;
  readonly operation: string;
  readonly inputs: Values;
  /** Undefined if the inputs must be refused. */
  readonly expected?: Values;
  /** Rewrites the outputs in the names and the notation of the file. */
  readonly view?: (outputs: Values) => Values | Promise<Values>;
}

export type CheckGroup = { readonly kind: Kind; readonly producer: string } & (
  | { readonly suite: SuiteInfo; readonly checks: readonly Check[] }
  /** Upstream cases of a suite that ptk is known not to have. */
  | { readonly absentSuite: string; readonly cases: number }
);

/** The groups in a parsed file, or undefined if it is not in this reader's format. */
export type Reader = (json: unknown, fileName: string) => CheckGroup[] | undefined;

/** The check of one output, under the name that an upstream file has for it. */
export function renamed(check: Check, output: string, name: string): Check {
  const view = ({ [output]: value }: Values): Values =>
    value === undefined ? {} : { [name]: value };
  return { ...check, expected: view(check.expected ?? {}), view };
}

export function demand(condition: unknown, place: string, problem: string): asserts condition {
  if (!condition) throw invalid(`${place} ${problem}`);
}

/** A list of one or more. */
export function listAt(place: string, value: unknown): unknown[] {
  demand(Array.isArray(value) && value.length > 0, place, 'must be a list of one or more');
  return value;
}

export function fieldsAt(place: string, value: unknown): Record<string, unknown> {
  demand(isRecord(value), place, 'must be an object');
  return value;
}

export function textAt(place: string, value: unknown): string {
  demand(typeof value === 'string', place, 'must be a string');
  return value;
}

export const hexOfText = (place: string, value: unknown): string =>
  toHex(utf8ToBytes(textAt(place, value)));

/** Without a limit, the work would grow with the square of the file. */
export function sharedAt(place: string, value: unknown): string {
  const text = textAt(place, value);
  checkLimit(place, text.length, MAX_SHARED, 'characters');
  return text;
}
