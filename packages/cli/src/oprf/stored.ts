// A file of Pythia's stored values: each line ends with one, in hex.
import { parseHex, toHex } from '@ptk/core';
import { about, usageError } from '../errors.js';
import type { Line } from '../io/lines.js';

/** The line, with `update` applied to the hex at its end. */
export function rewriteStored(line: Line, update: (value: Uint8Array) => Uint8Array): string {
  try {
    if ('problem' in line) throw usageError(line.problem);
    const text = line.text.trimEnd();
    let start = text.length;
    while (/[\da-f]/i.test(text[start - 1] ?? '')) start--;
    const value = parseHex(text.slice(start));
    if (!value?.length) throw usageError('it does not end with a stored value in hex');
    const others = text.slice(0, start).split(/[^\da-f]+/i);
    if (others.some(({ length }) => length === 2 * value.length))
      throw usageError('it has two values; put each on a line of its own');
    return `${text.slice(0, start)}${toHex(update(value))}\n`;
  } catch (error) {
    throw about(`line ${line.number}`, error);
  }
}
