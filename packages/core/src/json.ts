// JSON from strangers: measured before anything is built, and meaning the same to every reader.
import { PtkError, type PtkErrorCode, quoted } from './errors.js';
import { checkLimit } from './limits.js';

export interface JsonRules {
  readonly maxDepth: number;
  /** A value takes two bytes to write, and far more to hold. */
  readonly maxValues: number;
  /** For malformed text. `ERR_PTK_INVALID_INPUT` by default. */
  readonly code?: PtkErrorCode;
  /** Gets each number as it is written, and the last name before it. */
  readonly checkNumber?: (number: string, name: string) => void;
}

const malformed = ({ code = 'ERR_PTK_INVALID_INPUT' }: JsonRules, message: string): PtkError =>
  new PtkError(code, message);

/** Where the string that opens at `start` closes, or -1. */
export function closingQuote(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return -1;
}

/** Calls `visit` with the bounds of each string, number and mark of punctuation in any text. */
function scan(text: string, visit: (start: number, end: number) => void): void {
  const token = /["{}[\]:,]|-?\d[\d.eE+-]*/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '"') token.lastIndex = closingQuote(text, match.index) + 1 || text.length;
    visit(match.index, token.lastIndex);
  }
}

export function measureJson(text: string, what: string, { maxDepth, maxValues }: JsonRules): void {
  let [depth, values] = [0, 0];
  scan(text, (start) => {
    const mark = text[start] as string;
    if ('[{'.includes(mark)) checkLimit(what, ++depth, maxDepth, 'levels of nesting');
    if ('[{,'.includes(mark)) checkLimit(what, ++values, maxValues, 'JSON values');
    if (']}'.includes(mark)) depth--;
  });
}

/** `text` is valid JSON. */
function checkMembers(text: string, what: string, rules: JsonRules): void {
  /** The names of each open object or array. */
  const open: Set<string>[] = [];
  let [previous, name] = ['', ''];
  scan(text, (start, end) => {
    const token = text.slice(start, end);
    if (token === '{' || token === '[') open.push(new Set());
    else if (token === '}' || token === ']') open.pop();
    else if (token === ':') {
      const names = open.at(-1) as Set<string>;
      name = JSON.parse(previous);
      if (names.has(name)) throw malformed(rules, `${what} has the member ${quoted(name)} twice`);
      names.add(name);
    } else if (token !== ',' && token[0] !== '"') rules.checkNumber?.(token, name);
    previous = token;
  });
}

/**
 * `JSON.parse`, for text of bounded depth. Node 26.10 can take a name that has an escape for one that it
 * has parsed before, in any text. So where there is such a name, it gets numbers in place of the names.
 */
export function parseExactly(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!text.includes('\\')) return value;
  const names: string[] = [];
  let [numbered, copied, lastStart, lastEnd] = ['', 0, 0, 0];
  scan(text, (start, end) => {
    if (text[start] === ':') {
      numbered += `${text.slice(copied, lastStart)}"${names.length}"`;
      names.push(text.slice(lastStart, lastEnd));
      copied = lastEnd;
    }
    [lastStart, lastEnd] = [start, end];
  });
  if (!names.some((name) => name.includes('\\'))) return value;
  const rename = ([i, member]: [string, unknown]) => [JSON.parse(names[+i] as string), member];
  return JSON.parse(numbered + text.slice(copied), (_, each) =>
    typeof each === 'object' && each !== null && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).map(rename))
      : each,
  );
}

function placeOf(text: string, position: number): string {
  if (!text.includes('\n')) return `, from column ${position + 1}`;
  let [line, start] = [1, 0];
  for (let i = 0; i < position; i++) if (text[i] === '\n') [line, start] = [line + 1, i + 1];
  return `, from line ${line}, column ${position - start + 1}`;
}

/** `JSON.parse` within limits. It refuses two members of one name, where that would drop the first. */
export function parseJson(text: string, what: string, rules: JsonRules): unknown {
  measureJson(text, what, rules);
  let value: unknown;
  try {
    value = parseExactly(text);
  } catch (error) {
    // The parser's own message quotes the text, which may be a key given by mistake.
    const position = /at position (\d+)(?: \(.*\))?$/.exec((error as Error).message)?.[1];
    throw malformed(
      rules,
      `${what} is not valid JSON${position ? placeOf(text, Number(position)) : ''}`,
    );
  }
  checkMembers(text, what, rules);
  return value;
}
