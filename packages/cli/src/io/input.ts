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

/** The bytes of `--NAME TEXT` or `--NAME-hex HEX`, if either was given. */
export function textOrHex(name: string, text?: string, hex?: string): Uint8Array | undefined {
  if (text !== undefined) {
    // Node has already replaced the bytes that were not UTF-8, so two inputs could become one.
    if (text.includes('\ufffd')) {
      throw usageError(`--${name} is not valid UTF-8, or holds U+FFFD; use --${name}-hex`);
    }
    return utf8ToBytes(text);
  }
  if (hex === undefined) return undefined;
  const bytes = parseHex(hex);
  if (!bytes) throw usageError(`--${name}-hex takes pairs of hex digits`);
  return bytes;
}

/** The input itself, or the path to read it from. */
export function locateInput(flags: InputFlags): Uint8Array | string {
  const source = textOrHex('input', flags.input, flags['input-hex']) ?? flags['input-file'] ?? '-';
  if (source === '-' && process.stdin.isTTY) {
    note('reading the input from the terminal; end it with Ctrl-D, or pass --input-file');
  }
  return source;
}

export async function readInput(flags: InputFlags, limit = MAX_INPUT_SIZE): Promise<Uint8Array> {
  const source = locateInput(flags);
  return typeof source === 'string' ? readAll(source, limit) : source;
}
