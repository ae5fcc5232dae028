// Reads back a result that ptk printed or saved.

import { checkLimit, unsupported } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { MAX_VALUES, parseJsonObject } from './json.js';

export type Fields = Readonly<Record<string, unknown>>;

/** The reverse of `toJsonLine`. */
export function parseRecord(text: string): Fields {
  const value = parseJsonObject(text);
  // Version 1 of a result has no `ptk` member, and any later version will.
  if ('ptk' in value && value.ptk !== 1) {
    if (!Number.isInteger(value.ptk)) throw usageError('"ptk" must be the number of a format');
    throw unsupported('the result is in a newer format; upgrade ptk');
  }
  return value;
}

/** The reverse of `toText`, except that control characters stay spelled out. */
export function parseTextRecord(text: string, listName: string): Fields {
  const fields = new Map<string, string | string[]>();
  let count = 0;
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    checkLimit('the result', ++count, MAX_VALUES, 'lines');
    const [, name, value = ''] = /^(\w+):(.*)$/s.exec(line.trim()) ?? [];
    if (name === undefined) continue;
    const earlier = fields.get(name);
    if (Array.isArray(earlier)) earlier.push(value.trim());
    else if (earlier !== undefined) throw usageError(`"${name}" appears twice`);
    else fields.set(name, name === listName ? [value.trim()] : value.trim());
  }
  return Object.fromEntries(fields);
}
