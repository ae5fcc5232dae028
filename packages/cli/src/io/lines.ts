// Splits a text file into lines in flat memory, however it was saved.
import { decodeText, detectEncoding, type TextEncoding } from '@ptk/core/internal';

export type Line =
  | { readonly number: number; readonly text: string }
  | { readonly number: number; readonly problem: string };

/**
 * Yields the lines that each chunk completes, without their endings (LF, CRLF or CR). Blank lines
 * are counted and left out. A line that is malformed, or longer than `limit` UTF-16 code units, comes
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
  // UTF-8 takes up to three bytes for a code unit of UTF-16, and three for a byte-order mark.
  const rawLimit = 3 * limit + 3;
  const append = (units: string): void => {
    if (pending.length <= rawLimit) pending += units;
  };

  function endLine(): Line[] {
    const units = pending;
    pending = '';
    number++;
    // Decoding drops a byte-order mark from every line, as files joined by `cat` need.
    const bytes = Buffer.from(units, unitName());
    const text = decodeText(bytes, encoding === 'utf-8' ? 'utf-8' : 'utf-16le');
    if (units.length > rawLimit || (text?.length ?? 0) > limit) {
      const most = limit.toLocaleString('en-US');
      return [{ number, problem: `the line is over the limit of ${most} characters` }];
    }
    if (text === undefined) return [{ number, problem: 'the line is not UTF-8 or UTF-16 text' }];
    return text.trim() === '' ? [] : [{ number, text }];
  }

  function splitHeld(): Line[] {
    encoding ??= detectEncoding(held);
    const bytes = held.subarray(0, encoding === 'utf-8' ? held.length : held.length & ~1);
    held = held.subarray(bytes.length);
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
    if (!encoding && held.length < (held.includes(0) ? 4 : 2)) continue;
    const lines = splitHeld();
    if (lines.length > 0) yield lines;
  }

  const last = splitHeld();
  if (held.length > 0 || (encoding === 'utf-16le' && isAsciiLines(pending))) {
    last.push({ number: number + 1, problem: 'the file begins as UTF-16 but does not end so' });
  } else {
    last.push(...endLine());
  }
  if (last.length > 0) yield last;
}

/** Lines that a UTF-8 shell appended to a PowerShell file would read as one line of Chinese. */
function isAsciiLines(utf16: string): boolean {
  const bytes = Buffer.from(utf16, 'utf16le').toString('latin1');
  return bytes.endsWith('\n') && /[ -~]{2}/.test(bytes) && !/[^\t\r\n -~]/.test(bytes);
}
