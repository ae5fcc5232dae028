// Results go to standard output, and all else to standard error.

import { toHex } from '@ptk/core';
import { ioError } from '@ptk/core/internal';

export type Result = Readonly<
  Record<string, string | number | boolean | Uint8Array | object | undefined>
>;

/** Resolves once the reader has taken the text, so a slow reader slows the writer. */
export function print(text: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => {
      if (error) reject(ioError('write to standard output', error));
      else resolve();
    });
  });
}

/** One line of JSON, with bytes as hex. */
export function toJsonLine(result: Result): string {
  return `${printable(JSON.stringify(Object.fromEntries(withHex(result))))}\n`;
}

export const toIndentedJson = (value: object): string =>
  `${JSON.stringify(value, null, 2).split('\n').map(printable).join('\n')}\n`;

/** A `name: value` line for each field, and for each member of a list. */
export function toText(result: Result): string {
  return withHex(result)
    .flatMap(([name, value]) =>
      [value ?? []]
        .flat()
        .map(
          (item) =>
            `${name}: ${printable(typeof item === 'object' ? JSON.stringify(item) : `${item}`)}\n`,
        ),
    )
    .join('');
}

export function printResult(result: Result, json: boolean): Promise<void> {
  return print(json ? toJsonLine(result) : toText(result));
}

export function note(message: string): void {
  process.stderr.write(`ptk: ${printable(message)}\n`);
}

/** Spells out control characters, with which a line of a file could redraw the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t]|[\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Text in quotes, or else hex, so that neither passes for the other. */
export function textOrHexOf(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString();
  return /[\p{C}\ufffd]/u.test(text.replace(/[\t\r\n]/g, '')) ? toHex(bytes) : JSON.stringify(text);
}

function withHex(result: Result): [string, Exclude<Result[string], Uint8Array>][] {
  return Object.entries(result).map(([name, value]) => [
    name,
    value instanceof Uint8Array ? toHex(value) : value,
  ]);
}

/** Columns that line up. Numbers go to the right. */
export function toTable(header: string[], rows: (string | number)[][]): string {
  const lines = [header, ...rows].map((cells) => cells.map((cell) => printable(`${cell}`)));
  const widths = header.map((_, i) =>
    lines.reduce((most, cells) => Math.max(most, cells[i]?.length ?? 0), 0),
  );
  const pad = (cell: string, i: number): string =>
    typeof rows[0]?.[i] === 'number' ? cell.padStart(widths[i] ?? 0) : cell.padEnd(widths[i] ?? 0);
  return lines.map((cells) => `${cells.map(pad).join('  ').trimEnd()}\n`).join('');
}
