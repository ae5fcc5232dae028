// The data that a command works on, as exact bytes.
import { Flags } from '@oclif/core';
import { parseHex, utf8ToBytes } from '@ptk/core';
import { usageError } from '../errors.js';
import { note } from './output.js';
import { readAll } from './read.js';

const MAX_INPUT_SIZE = 2 ** 28;

export const inputFlags = {
  input: Flags.string({
    description: 'The input, as UTF-8 text. With no input flag, standard input is read.',
    helpValue: 'TEXT',
    exclusive: ['input-hex', 'input-file'],
  }),
  'input-hex': Flags.string({
    description: 'The input, in hex.',
    helpValue: 'HEX',
    exclusive: ['input-file'],
  }),
  'input-file': Flags.string({
    description: "The input: a file's exact bytes.",
    helpValue: 'PATH',
  }),
};

export type InputFlags = { readonly [name in keyof typeof inputFlags]?: string };

export async function readInput(flags: InputFlags): Promise<Uint8Array> {
  if (flags.input !== undefined) {
    // Node has already replaced the bytes that were not UTF-8, so two inputs could become one.
    if (flags.input.includes('\ufffd')) {
      throw usageError(
        '--input is not valid UTF-8, or holds U+FFFD; use --input-hex or --input-file',
      );
    }
    return utf8ToBytes(flags.input);
  }
  if (flags['input-hex'] !== undefined) {
    const bytes = parseHex(flags['input-hex']);
    if (!bytes) throw usageError('--input-hex takes pairs of hex digits');
    return bytes;
  }
  const path = flags['input-file'] ?? '-';
  if (path === '-' && process.stdin.isTTY) {
    note('reading the input from the terminal; end it with Ctrl-D, or pass --input');
  }
  return readAll(path, MAX_INPUT_SIZE);
}
