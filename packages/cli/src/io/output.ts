// All that ptk prints goes through here: results to standard output, and all else to standard error.
// Text leaves only as whole lines with their controls spelled out, so no command has to remember that.

import { toHex } from '@ptk/core';
import { decodeText, ioError } from '@ptk/core/internal';
import { usageError } from '../errors.js';

export type Result = Readonly<
  Record<string, string | number | boolean | Uint8Array | object | undefined>
>;

/** C0, DEL and C1; the separators of lines and paragraphs; and Unicode's Bidi_Control. */
const CONTROLS = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Spells out what could redraw a terminal, reorder a line or forge one. JSON keeps its value. */
export function printable(text: string): string {
  return text.replace(
    CONTROLS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Resolves once the reader has taken the data, so a slow reader slows the writer. */
function write(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => {
      if (error) reject(ioError('write to standard output', error));
      else resolve();
    });
  });
}

const joinLines = (lines: readonly string[]): string =>
  lines.map((line) => `${printable(line)}\n`).join('');

export const print = (lines: readonly string[]): Promise<void> => write(joinLines(lines));

export function note(message: string): void {
  process.stderr.write(joinLines([`ptk: ${message}`]));
}

/** Text is converted to bytes as it is written, so a large one goes in pieces. */
const PIECE = 2 ** 20;

export function* pieces(data: string | Uint8Array): Generator<string | Uint8Array> {
  // Only ASCII can be cut anywhere.
  if (typeof data !== 'string' || /[^\0-\x7f]/.test(data)) return yield data;
  for (let i = 0; i < data.length; i += PIECE) yield data.slice(i, i + PIECE);
}

/** Exact data. A terminal gets only plain text, with its last line ended; `isLine` ends it anywhere. */
export async function printData(data: string | Uint8Array, isLine = false): Promise<void> {
  let needsEnding = isLine;
  if (process.stdout.isTTY) {
    const text = typeof data === 'string' ? data : decodeText(data, 'utf-8');
    if (text === undefined || text.replace(/\t|\r?\n/g, '').search(CONTROLS) >= 0) {
      throw usageError(
        'the result is binary, or holds control characters; pass --out, or redirect it',
      );
    }
    needsEnding = text !== '' && !text.endsWith('\n');
  }
  for (const piece of pieces(data)) await write(piece);
  if (needsEnding) await write('\n');
}

function withHex(result: Result): [string, Exclude<Result[string], Uint8Array>][] {
  return Object.entries(result).map(([name, value]) => [
    name,
    value instanceof Uint8Array ? toHex(value) : value,
  ]);
}

const toJson = (result: Result): string => JSON.stringify(Object.fromEntries(withHex(result)));

/** One line of JSON, with bytes as hex. */
export const toJsonLine = (result: Result): string => joinLines([toJson(result)]);

export const toIndentedJson = (value: object): string =>
  joinLines(JSON.stringify(value, null, 2).split('\n'));

/** A `name: value` line for each field, and for each member of a list. */
function toLines(result: Result): string[] {
  return withHex(result).flatMap(([name, value]) =>
    [value ?? []]
      .flat()
      .map((item) => `${name}: ${typeof item === 'object' ? JSON.stringify(item) : item}`),
  );
}

export const printResult = (result: Result, json: boolean): Promise<void> =>
  print(json ? [toJson(result)] : toLines(result));

/** As text, with a blank line between two. */
export const printResults = (results: readonly Result[]): Promise<void> =>
  print(results.flatMap((result) => ['', ...toLines(result)]).slice(1));

/** Text in quotes, or else hex, so that neither passes for the other. */
export function textOrHexOf(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString();
  return /[\p{C}\ufffd]/u.test(text.replace(/[\t\r\n]/g, '')) ? toHex(bytes) : JSON.stringify(text);
}

/** Lines whose columns line up. Numbers go to the right. */
export function toTable(header: string[], rows: (string | number)[][]): string[] {
  // Spelled out first, as that changes the widths.
  const lines = [header, ...rows].map((cells) => cells.map((cell) => printable(`${cell}`)));
  const widths = header.map((_, i) =>
    lines.reduce((most, cells) => Math.max(most, cells[i]?.length ?? 0), 0),
  );
  const pad = (cell: string, i: number): string =>
    typeof rows[0]?.[i] === 'number' ? cell.padStart(widths[i] ?? 0) : cell.padEnd(widths[i] ?? 0);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd());
}
