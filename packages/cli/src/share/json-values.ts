// Ciphertexts, shares and documents as text: JSON values, one after another, as `cat` joins files.

import { toHex } from '@ptk/core';
import { checkLimit, closingQuote, decodeText } from '@ptk/core/internal';
import { about, usageError } from '../errors.js';
import { type InputFlags, readInput } from '../io/input.js';
import { checkJsonLimits, MAX_VALUES, parseJson } from '../io/json.js';
import { print } from '../io/output.js';

const MAX_SIZE = 2 ** 26;

/** Where the value that begins at `start` ends. */
function endOf(text: string, start: number): number {
  let depth = 0;
  for (let i = start; i < text.length; i++) {
    const character = text[i] as string;
    if (character === '"') {
      i = closingQuote(text, i);
      if (i < 0) break;
    } else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (depth === 0 && /\s/.test(character)) return i;
    if (depth === 0 && '"]}'.includes(character)) return i + 1;
  }
  return text.length;
}

/** Hex or base64 may lack its quotes, as `jq -r` prints it. */
export function parseJsonValues(text: string): unknown[] {
  checkJsonLimits(text);
  const values: unknown[] = [];
  const next = /\S/g;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    checkLimit('the input', values.length + 1, MAX_VALUES, 'values');
    next.lastIndex = endOf(text, found.index);
    const written = text.slice(found.index, next.lastIndex);
    const isBare = /^[\w+/]+=*$/.test(written) && !/^(\d{1,16}|true|false|null)$/.test(written);
    try {
      values.push(isBare ? written : parseJson(written, { exact: true }));
    } catch (error) {
      throw about(`value ${values.length + 1} of the input`, error);
    }
  }
  return values;
}

export async function readText(flags: InputFlags): Promise<string> {
  const text = decodeText(await readInput(flags, MAX_SIZE));
  if (text === undefined) throw usageError('the input is not UTF-8 or UTF-16 text');
  if (text.trim() === '') throw usageError('the input is empty');
  return text;
}

export const readJsonValues = async (flags: InputFlags): Promise<unknown[]> =>
  parseJsonValues(await readText(flags));

/** Also what `--json` prints. */
export const readCiphertexts = async (flags: InputFlags): Promise<unknown[]> =>
  (await readJsonValues(flags)).map(
    (value) => (value as { ciphertext?: unknown })?.ciphertext ?? value,
  );

function inJson(_name: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return toHex(value);
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

/** A line for each. Bytes become hex, and an integer beyond 2^53 a string. */
export const printJsonValues = (values: readonly unknown[]): Promise<void> =>
  print(values.map((value) => JSON.stringify(value, inJson)));

export const printCiphertext = (ciphertext: unknown, json: boolean): Promise<void> =>
  printJsonValues([json ? { ciphertext } : ciphertext]);
