// JSON that every reader takes to mean the same.

import { PtkError } from '@ptk/core';
import { checkLimit, invalid, quoted } from '@ptk/core/internal';

const MAX_LENGTH = 2 ** 26;
const MAX_DEPTH = 8;
/** Twice those of the largest presentation. */
const MAX_TOKENS = 2 ** 14;

/** `JSON.parse`, but it refuses a name that an object has twice, and a number that it would round. */
export function parseJson(text: string): unknown {
  if (typeof text !== 'string') throw invalid('expected JSON text');
  checkLimit('the JSON', text.length, MAX_LENGTH, 'characters');
  const json = text.replace(/^\ufeff/, '');
  // First, as 64 MB of brackets would take JSON.parse gigabytes.
  const tokens = tokensOf(json);
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    // The parser's own message quotes the text.
    const position = /at position (\d+)(?: \(.*\))?$/.exec((error as Error).message)?.[1];
    throw invalid(`it is not valid JSON${position ? placeOf(json, Number(position)) : ''}`);
  }
  checkTokens(tokens);
  return value;
}

function placeOf(text: string, position: number): string {
  let [line, start] = [1, 0];
  for (let i = 0; i < position; i++) if (text[i] === '\n') [line, start] = [line + 1, i + 1];
  return `, from line ${line}, column ${position - start + 1}`;
}

/** The strings, numbers and punctuation of any text. */
function tokensOf(json: string): string[] {
  const start = /["{}[\]:,]|-?\d[\d.eE+-]*/g;
  const tokens: string[] = [];
  for (let match = start.exec(json); match; match = start.exec(json)) {
    if (match[0] === '"') {
      let end = start.lastIndex;
      while (end < json.length && json[end] !== '"') end += json[end] === '\\' ? 2 : 1;
      start.lastIndex = end + 1;
    }
    if (tokens.push(json.slice(match.index, start.lastIndex)) > MAX_TOKENS) {
      throw new PtkError(
        'ERR_PTK_LIMIT',
        'the JSON has far more values than the limit of 1,024 fields or messages',
      );
    }
  }
  return tokens;
}

/** The tokens are those of valid JSON. */
function checkTokens(tokens: string[]): void {
  /** The names of each open object or array. */
  const open: Set<string>[] = [];
  let name = '';
  for (const [i, token] of tokens.entries()) {
    if (token === '{' || token === '[') {
      checkLimit('the depth of the JSON', open.push(new Set()), MAX_DEPTH, 'levels');
    } else if (token === '}' || token === ']') {
      open.pop();
    } else if (token === ':') {
      const names = open.at(-1) as Set<string>;
      name = JSON.parse(tokens[i - 1] as string);
      if (names.has(name)) throw invalid(`the name ${quoted(name)} appears twice`);
      names.add(name);
    } else if (/^[-\d]/.test(token) && decimalOf(token) !== decimalOf(`${Number(token)}`)) {
      const where = name ? `the number in ${quoted(name)}` : 'a number';
      throw invalid(`${where} would be rounded; write it as a string`);
    }
  }
}

/** One spelling for each magnitude: the digits without outer zeros, and the power of ten. */
function decimalOf(number: string): string {
  const [mantissa = '', exponent = '0'] = number
    .replace('-', (sign, at) => (at ? sign : ''))
    .split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = whole + fraction;
  const first = digits.search(/[^0]/);
  if (first < 0) return '0';
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return `${digits.slice(first, end)}e${Number(exponent) + whole.length - first}`;
}
