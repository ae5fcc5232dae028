// Flags that mean the same in every topic.
import { Flags } from '@oclif/core';

export const json = Flags.boolean({ description: 'Print one JSON object.', default: false });

export const force = Flags.boolean({ description: 'Replace existing files.', default: false });

/** Each value needs the flag. Else a file that is named after `--to KEY` would become a recipient. */
export const repeatable = { multiple: true, multipleNonGreedy: true } as const;

export const out = (description: string) => Flags.string({ description, helpValue: 'PATH' });

/** A flag of bytes, as `--NAME TEXT` and `--NAME-hex HEX`. */
export const textFlag = (name: string, what: string) =>
  Flags.string({
    description: `${what}, as UTF-8 text.`,
    helpValue: 'TEXT',
    exclusive: [`${name}-hex`],
  });

export const hexFlag = (what: string) =>
  Flags.string({ description: `${what}, in hex.`, helpValue: 'HEX' });

/**
 * For a command that takes any number of operands: what oclif is to parse, and the operands. oclif
 * would sort those by where each first appears, in quadratic time, so it gets only the first.
 */
export function splitOperands(argv: string[]): [string[], string[]] {
  const first = argv.indexOf('--') + 1;
  return [argv.slice(0, first + 1), argv.slice(first)];
}
