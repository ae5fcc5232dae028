import { checkLimit, invalid } from '@ptk/core/internal';

const MAX_DEPTH = 32;
/** A value takes two bytes to write, and far more to hold. */
const MAX_VALUES = 2 ** 19;

/** Where the string that opens at `start` closes, or the end of the text. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text[end - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return end;
  }
  return text.length;
}

/** Checks the limits before anything is built. Returns the number of members in all objects. */
function scan(text: string, what: string): number {
  let [depth, values, members] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') i = endOfString(text, i);
    else if (character === ':') members++;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' || character === '[' || character === '{') {
      if (character !== ',') checkLimit(what, ++depth, MAX_DEPTH, 'levels of nesting');
      checkLimit(what, ++values, MAX_VALUES, 'JSON values');
    }
  }
  return members;
}

function countMembers(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children = Object.values(value);
  const own = Array.isArray(value) ? 0 : children.length;
  return children.reduce((sum, child) => sum + countMembers(child), own);
}

/** `JSON.parse`, within limits. Of two members with one name that would drop the first, unchecked. */
export function parseJson(text: string, what: string): unknown {
  const members = scan(text, what);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the text, which may be a key given by mistake.
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    throw invalid(`${what} is not JSON${position ? ` from character ${position} on` : ''}`);
  }
  if (countMembers(json) === members) return json;
  throw invalid(`${what} has an object with two members of one name`);
}
