// Data that is the whole result of a command: to `--out`, or else to standard output.
import { decodeText } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { type OutOptions, writeOutFile } from './out-file.js';
import { print, printable } from './output.js';

/** Text is converted to bytes as it is written, so a large one goes in pieces. */
const PIECE = 2 ** 20;

function* pieces(data: string | Uint8Array): Generator<string | Uint8Array> {
  // Only ASCII can be cut anywhere.
  if (typeof data !== 'string' || /[^\0-\x7f]/.test(data)) return yield data;
  for (let i = 0; i < data.length; i += PIECE) yield data.slice(i, i + PIECE);
}

export async function emit(
  data: string | Uint8Array,
  out: string | undefined,
  options: OutOptions,
): Promise<void> {
  if (out !== undefined) {
    return writeOutFile(out, options, (write) => {
      for (const piece of pieces(data)) write(piece);
    });
  }
  if (process.stdout.isTTY) {
    const lines = (typeof data === 'string' ? data : decodeText(data, 'utf-8'))?.replace(
      /\r?\n/g,
      '',
    );
    if (lines === undefined || printable(lines) !== lines) {
      throw usageError(
        'the result is binary, or holds control characters; pass --out, or redirect it',
      );
    }
  }
  for (const piece of pieces(data)) await print(piece);
}
