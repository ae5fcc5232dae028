import { checkLimit } from '@ptk/core/internal';
import type { DrawTerms } from '@ptk/vrf';
import { usageError } from '../errors.js';
import { type InputFlags, readInput } from '../io/input.js';
import { readLines } from '../io/lines.js';
import { readChunks } from '../io/read.js';

const MAX_ENTRY_LENGTH = 4096;
const MAX_ENTRIES = 1_000_000;
const MAX_TOTAL_LENGTH = 2 ** 27;

/** An entry is a line without the white space around it, which nobody reading the list can see. */
export async function readDrawTerms(
  flags: InputFlags & { entries: string; count: number },
): Promise<DrawTerms> {
  const entries: string[] = [];
  let total = 0;
  for await (const lines of readLines(readChunks(flags.entries), MAX_ENTRY_LENGTH)) {
    for (const line of lines) {
      if ('problem' in line) {
        throw usageError(`${flags.entries}, line ${line.number}: ${line.problem}`);
      }
      entries.push(line.text.trim());
      total += line.text.length;
    }
    checkLimit(flags.entries, entries.length, MAX_ENTRIES, 'entries');
    checkLimit(flags.entries, total, MAX_TOTAL_LENGTH, 'characters');
  }
  return { entries, count: flags.count, input: await readInput(flags) };
}
