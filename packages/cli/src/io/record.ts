// Reads back a result that ptk printed or saved.

import { unsupported } from '@ptk/core/internal';
import { usageError } from '../errors.js';

export type Fields = Readonly<Record<string, unknown>>;

/** The reverse of `toJsonLine`. */
export function parseRecord(text: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text.trim());
  } catch {
    throw usageError('not valid JSON');
  }
  if (typeof value !== 'object' || value === null) throw usageError('not a JSON object');
  // JSON.parse keeps the last of two members with one name, and a person may read the first.
  if (countMembers(text) > Object.keys(value).length) throw usageError('a member appears twice');
  // Version 1 of a result has no `ptk` member, and any later version will.
  if ('ptk' in value && value.ptk !== 1) {
    if (!Number.isInteger(value.ptk)) throw usageError('"ptk" must be the number of a format');
    throw unsupported('the result is in a newer format; upgrade ptk');
  }
  return value as Fields;
}

/** The number of members of the outermost object in valid JSON. */
function countMembers(json: string): number {
  let [members, depth, inString] = [0, 0, false];
  for (let i = 0; i < json.length; i++) {
    const character = json[i];
    if (character === '\\') i++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '{') depth++;
    else if (character === '}') depth--;
    else if (character === ':' && depth === 1) members++;
  }
  return members;
}

/** The reverse of `toText`, except that control characters stay spelled out. */
export function parseTextRecord(text: string, listName: string): Fields {
  const fields = new Map<string, string | string[]>();
  for (const line of text.split(/\r\n?|\n/)) {
    const [, name, value = ''] = /^(\w+):(.*)$/s.exec(line.trim()) ?? [];
    if (name === undefined) continue;
    const earlier = fields.get(name);
    if (Array.isArray(earlier)) earlier.push(value.trim());
    else if (earlier !== undefined) throw usageError(`"${name}" appears twice`);
    else fields.set(name, name === listName ? [value.trim()] : value.trim());
  }
  return Object.fromEntries(fields);
}
