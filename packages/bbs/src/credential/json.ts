// JSON that every reader takes to mean the same.
import { checkLimit } from '@ptk/core';
import { invalid } from '../errors.js';

const MAX_LENGTH = 2 ** 26;
const MAX_DEPTH = 8;

/** A name for a message. One from a file can be of any length. */
export const quoted = (name: string): string =>
  JSON.stringify(name.length > 40 ? `${name.slice(0, 40)}...` : name);

/** `JSON.parse`, but it refuses a name that an object has twice, and a number that it would round. */
export function parseJson(text: string): unknown {
  if (typeof text !== 'string') throw invalid('expected JSON text');
  checkLimit('the JSON', text.length, MAX_LENGTH, 'characters');
  const json = text.replace(/^\ufeff/, '');
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    // The parser's own message quotes the text.
    throw invalid('it is not valid JSON');
  }
  checkTokens(json);
  return value;
}

/** `json` is valid. */
function checkTokens(json: string): void {
  const token = /["{}[\]:]|-?\d[\d.eE+-]*/g;
  /** The names of each open object or array. */
  const open: Set<string>[] = [];
  let [lastString, name] = ['', ''];
  for (let match = token.exec(json); match; match = token.exec(json)) {
    const [found] = match;
    if (found === '"') {
      let end = token.lastIndex;
      while (json[end] !== '"') end += json[end] === '\\' ? 2 : 1;
      token.lastIndex = end + 1;
      lastString = json.slice(match.index, end + 1);
    } else if (found === '{' || found === '[') {
      checkLimit('the depth of the JSON', open.push(new Set()), MAX_DEPTH, 'levels');
    } else if (found === '}' || found === ']') {
      open.pop();
    } else if (found === ':') {
      const names = open.at(-1) as Set<string>;
      name = JSON.parse(lastString);
      if (names.has(name)) throw invalid(`the name ${quoted(name)} appears twice`);
      names.add(name);
    } else if (decimalOf(found) !== decimalOf(`${Number(found)}`)) {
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
