import { utf8ToBytes } from '@ptk/core';
import { assertOptions, assertWhole, checkLimit, invalid } from '@ptk/core/internal';
import type { ListOptions } from './types.js';

/** An entry of a PostgreSQL index holds about 2,700 bytes. */
const MAX_KEY_BYTES = 1024;

/** The keys from `from` up to, but without, `below`. */
export interface Range {
  readonly from: string;
  readonly below: string | undefined;
  readonly limit: number;
}

function assertText(text: unknown, name: string): asserts text is string {
  if (typeof text !== 'string') {
    throw invalid(`${name} must be a string`);
  }
  checkLimit(name, utf8ToBytes(text.slice(0, MAX_KEY_BYTES + 1)).length, MAX_KEY_BYTES, 'bytes');
  // UTF-8 turns every lone surrogate into U+FFFD, which would make two keys one.
  if (text.includes('\0') || /\p{Surrogate}/u.test(text)) {
    throw invalid(
      `${name} must be well-formed Unicode without NUL; write bytes as hex or base64url`,
    );
  }
}

export function assertKey(key: unknown): asserts key is string {
  assertText(key, 'the key');
  if (key === '') throw invalid('the key must not be empty');
}

const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A key as a database has it. Undefined if ptk can't have written it: `after` would not get past it. */
export function decodeKey(bytes: Uint8Array): string | undefined {
  if (bytes.length > MAX_KEY_BYTES || bytes.includes(0)) return undefined;
  try {
    return decoder.decode(bytes) || undefined;
  } catch {
    return undefined;
  }
}

/** The order of UTF-8. JavaScript's own, that of UTF-16, puts U+10000 before U+E000. */
export function compareKeys(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** The least string above all that start with `prefix`, if there is one. */
function endOf(prefix: string): string | undefined {
  const points = Array.from(prefix, (character) => character.codePointAt(0) as number);
  while (points.at(-1) === 0x10ffff) points.pop();
  const last = points.pop();
  if (last === undefined) return undefined;
  return String.fromCodePoint(...points, last === 0xd7ff ? 0xe000 : last + 1);
}

/** A range uses the index, and unlike a pattern it has no special characters. */
export function toRange(options: ListOptions = {}): Range {
  assertOptions(options, ['prefix', 'after', 'limit']);
  const { prefix = '', after = '', limit = Number.MAX_SAFE_INTEGER } = options;
  assertText(prefix, '`prefix`');
  assertText(after, '`after`');
  assertWhole(limit, '`limit`', 0);
  // No key holds a NUL, so none lies between `after` and this.
  const next = `${after}\u0001`;
  return { from: compareKeys(prefix, next) > 0 ? prefix : next, below: endOf(prefix), limit };
}
