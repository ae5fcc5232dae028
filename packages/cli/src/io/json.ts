// JSON in files and flags.

import { measureJson, parseJson as parseWithin } from '@ptk/core/internal';
import { usageError } from '../errors.js';

export const MAX_VALUES = 2 ** 21;
const LIMITS = { maxValues: MAX_VALUES, maxDepth: 512 };

export const checkJsonLimits = (text: string): void => measureJson(text, 'the text', LIMITS);

function checkNumber(number: string): void {
  if (Math.abs(Number(number)) <= Number.MAX_SAFE_INTEGER) return;
  throw usageError('a number of 2^53 or more would be rounded; put it in quotes');
}

/** `exact` is for numbers that are passed on, and not only checked. */
export const parseJson = (text: string, { exact = false } = {}): unknown =>
  parseWithin(text.trim(), 'the text', exact ? { ...LIMITS, checkNumber } : LIMITS);

export function parseJsonObject(
  text: string,
  options?: { exact: boolean },
): Record<string, unknown> {
  const value = parseJson(text, options);
  if (typeof value === 'object' && value !== null && !Array.isArray(value))
    return value as Record<string, unknown>;
  throw usageError('not a JSON object');
}
