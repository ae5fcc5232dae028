// Splits a text file into lines in flat memory, however it was saved.
import { decodeText, detectEncoding, type TextEncoding } from '@ptk/core';

export type Line =
  | { readonly number: number; readonly text: string }
  | { readonly number: number; readonly problem: string };

/**
 * Yields the lines that each chunk completes, without their endings (LF, CRLF or CR). Blank lines
 * are counted and left out. A line that is malformed, or longer than `limit` code units, comes
 * with a problem instead of text, and the lines after it are unharmed.
 */
export async function* readLines(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  limit: number,
): AsyncGenerator<Line[]> {
  let encoding: TextEncoding | undefined;
  let held: Buffer = Buffer.alloc(0);
  // Undecoded code units, one to a character.
  let pending = '';
  let afterCr = false;
  let number = 0;

  const unitName = (): BufferEncoding => (encoding === 'utf-8' ? 'latin1' : 'utf16le');
  const append = (units: string): void => {
    if (pending.length <= limit) pending += units;
  };

  function endLine(): Line[] {
    const units = pending;
    pending = '';
    number++;
    if (units.length > limit) {
      return [
        {
          number,
          problem: `the line is over the limit of ${limit.toLocaleString('en-US')} characters`,
        },
      ];
    }
    // Decoding drops a byte-order mark from every line, as files joined by `cat` need.
    const bytes = Buffer.from(units, unitName());
    const text = decodeText(bytes, encoding === 'utf-8' ? 'utf-8' : 'utf-16le');
    if (text === undefined) return [{ number, problem: 'the line is not UTF-8 or UTF-16 text' }];
    return text.trim() === '' ? [] : [{ number, text }];
  }

  function split(bytes: Buffer): Line[] {
    if (bytes.length === 0) return [];
    let units = (encoding === 'utf-16be' ? bytes.swap16() : bytes).toString(unitName());
    if (afterCr && units.startsWith('\n')) units = units.slice(1);
    afterCr = units.endsWith('\r');
    const [first = '', ...others] = units.split(/\r\n?|\n/);
    append(first);
    return others.flatMap((next) => {
      const ended = endLine();
      append(next);
      return ended;
    });
  }

  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    if (!encoding && held.length < 2) continue;
    encoding ??= detectEncoding(held);
    const whole = encoding === 'utf-8' ? held.length : held.length & ~1;
    const lines = split(held.subarray(0, whole));
    held = held.subarray(whole);
    if (lines.length > 0) yield lines;
  }

  const cutInHalf = encoding !== undefined && held.length > 0;
  encoding ??= 'utf-8';
  const last = cutInHalf
    ? [{ number: number + 1, problem: 'the file ends in the middle of a UTF-16 character' }]
    : [...split(held), ...endLine()];
  if (last.length > 0) yield last;
}
