import { Command, Flags } from '@oclif/core';
import { encrypt } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { type InputFlags, readInput } from '../../../io/input.js';
import { keyedFlags, parseInteger, readKey } from '../../../share/blindfold.js';
import { printCiphertext, readText } from '../../../share/json-values.js';

const TYPES = ['integer', 'text', 'bytes'] as const;

async function readPlaintext(flags: InputFlags, type: (typeof TYPES)[number]) {
  if (type === 'integer') return parseInteger(await readText(flags), 'the input');
  const bytes = await readInput(flags, 4096);
  try {
    return type === 'bytes'
      ? bytes
      : new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw usageError('the input is not UTF-8 text; pass --type bytes');
  }
}

export default class Encrypt extends Command {
  static override summary = 'Encrypt a value, or hash it for matching.';
  static override description =
    'It prints a line of JSON: a string for one node, or a list with a share for each of several.';
  static override examples = [
    '<%= config.bin %> share blindfold encrypt --key sum.json --input 1200 > amounts.jsonl',
    '<%= config.bin %> share blindfold encrypt --key sum.json --input 34 >> amounts.jsonl',
  ];
  static override flags = {
    ...keyedFlags,
    type: Flags.option({
      description: 'By default integer for a sum key, bytes for --input-hex, and else text.',
      options: TYPES,
    })(),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Encrypt);
    const key = await readKey(flags);
    const given = flags['input-hex'] === undefined ? 'text' : 'bytes';
    const type = flags.type ?? (key.operations.sum && given === 'text' ? 'integer' : given);
    await printCiphertext(await encrypt(key, await readPlaintext(flags, type)), flags.json);
  }
}
