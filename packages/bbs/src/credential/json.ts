// JSON that every reader takes to mean the same.

import { checkLimit, invalid, parseJson as parseWithin, quoted } from '@ptk/core/internal';

const MAX_LENGTH = 2 ** 26;
/** Twice those of the largest presentation. */
const MAX_VALUES = 2 ** 13;

/** `JSON.parse`, but it refuses a name that an object has twice, and a number that it would round. */
export function parseJson(text: string): unknown {
  if (typeof text !== 'string') throw invalid('expected JSON text');
  checkLimit('the JSON', text.length, MAX_LENGTH, 'characters');
  const rules = { maxDepth: 8, maxValues: MAX_VALUES, checkNumber };
  return parseWithin(text.replace(/^\ufeff/, ''), 'the text', rules);
}

function checkNumber(number: string, name: string): void {
  if (decimalOf(number) === decimalOf(`${Number(number)}`)) return;
  const where = name ? `the number in ${quoted(name)}` : 'a number';
  throw invalid(`${where} would be rounded; write it as a string`);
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
