// JSON from outside. JSON.parse alone would take gigabytes for a large file of brackets, keep the last
// of two members with one name where a person may read the first, and round a long number.

import { checkLimit } from '@ptk/core/internal';
import { usageError } from '../errors.js';

export const MAX_VALUES = 2 ** 21;
const MAX_DEPTH = 512;

/** Holds any text to the limits, and gives the number of members that its objects have. */
export function measureJson(text: string): number {
  let [members, values, depth] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') i = endOfString(text, i);
    else if (character === ':') members++;
    else if (character === '}' || character === ']') depth--;
    else if (character === ',' || character === '{' || character === '[') {
      checkLimit('the JSON', ++values, MAX_VALUES, 'values');
      if (character !== ',') checkLimit('the JSON', ++depth, MAX_DEPTH, 'levels');
    }
  }
  return members;
}

/** Where the quote is that closes the one at `start`, or else the end of the text. */
export function endOfString(text: string, start: number): number {
  let i = start + 1;
  while (i < text.length && text[i] !== '"') i += text[i] === '\\' ? 2 : 1;
  return i;
}

function countMembers(value: unknown, isExact: boolean): number {
  if (isExact && typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw usageError('a number of 2^53 or more would be rounded; put it in quotes');
  }
  if (typeof value !== 'object' || value === null) return 0;
  const inner = Object.values(value);
  const own = Array.isArray(value) ? 0 : inner.length;
  return inner.reduce((sum: number, each) => sum + countMembers(each, isExact), own);
}

/** `exact` is for numbers that are passed on, and not only checked. */
export function parseJson(text: string, { exact = false } = {}): unknown {
  const members = measureJson(text);
  let value: unknown;
  try {
    value = JSON.parse(text.trim());
  } catch {
    throw usageError('not valid JSON');
  }
  if (countMembers(value, exact) < members) throw usageError('a member appears twice');
  return value;
}

export function parseJsonObject(
  text: string,
  options?: { exact: boolean },
): Record<string, unknown> {
  const value = parseJson(text, options);
  if (typeof value === 'object' && value !== null && !Array.isArray(value))
    return value as Record<string, unknown>;
  throw usageError('not a JSON object');
}
