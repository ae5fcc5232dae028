// JSON from strangers: measured before it is parsed, and with no name twice in one object.
import { checkLimit, closingQuote, invalid, parseExactly, quoted } from '@ptk/core/internal';

export type Members = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 32;

export const isObject = (value: unknown): value is Members =>
  Object.prototype.toString.call(value) === '[object Object]';

export const checkHeaderSize = (size: number, limit: number): void =>
  checkLimit('the size of the headers', size, limit, 'characters');

/**
 * `bulk` names the members of the outermost object that `limit` does not count. Their strings are
 * kept from JSON.parse, which would copy them, so the caller must check their characters.
 */
export function parseObject(
  text: string,
  what: string,
  limit: number,
  bulk: readonly string[] = [],
): Members {
  const malformed = (): Error => invalid(`${what} is not a valid JSON object; it may be cut off`);
  const parse = (json: string): unknown => {
    try {
      return parseExactly(json);
    } catch {
      throw malformed();
    }
  };
  const stringAt = (start: number, end: number): string => {
    const contents = text.slice(start + 1, end);
    return contents.includes('\\') ? (parse(text.slice(start, end + 1)) as string) : contents;
  };

  /** The names so far in each object that is open, and undefined for each list. */
  const open: (Set<string> | undefined)[] = [];
  const lifted: Record<string, string> = {};
  let [kept, keptTo, name, expectsName] = ['', 0, '', false];

  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      const start = i;
      i = closingQuote(text, start);
      if (i < 0) throw malformed();
      if (!expectsName && open.length === 1 && bulk.includes(name)) {
        lifted[name] = stringAt(start, i);
        kept += text.slice(keptTo, start + 1);
        keptTo = i;
      } else if (expectsName && i - start <= limit) {
        name = stringAt(start, i);
        const names = open.at(-1) as Set<string>;
        if (names.has(name)) throw invalid(`${what} has the member ${quoted(name)} twice`);
        names.add(name);
      }
      expectsName = false;
    } else if (character === '{' || character === '[') {
      expectsName = character === '{';
      checkLimit(
        `the nesting in ${what}`,
        open.push(expectsName ? new Set() : undefined),
        MAX_DEPTH,
        'levels',
      );
    } else if (character === '}' || character === ']') {
      open.pop();
      expectsName = false;
    } else if (character === ',') {
      expectsName = open.at(-1) !== undefined;
    }
    checkHeaderSize(kept.length + i + 1 - keptTo, limit);
  }

  const parsed = parse(kept + text.slice(keptTo));
  if (!isObject(parsed)) throw malformed();
  return Object.assign(parsed, lifted);
}

/** For an object from the caller, which may hold what JSON can't. */
export function stringify(value: unknown, what: string): string {
  try {
    const json: string | undefined = JSON.stringify(value);
    if (json !== undefined) return json;
  } catch {
    // A bigint, or a cycle.
  }
  throw invalid(`${what} can't be written as JSON`);
}
