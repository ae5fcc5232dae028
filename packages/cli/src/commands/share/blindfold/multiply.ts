import { Command, Flags } from '@oclif/core';
import { type Ciphertext, multiply } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { keyedFlags, parseInteger, readKey } from '../../../share/blindfold.js';
import { printCiphertext, readCiphertexts } from '../../../share/json-values.js';

export default class Multiply extends Command {
  static override summary = "Multiply a sum key's ciphertext, or a share, by a plain integer.";
  static override examples = [
    '<%= config.bin %> share blindfold multiply --key sum.json --by 12 --input-file total.json',
  ];
  static override flags = {
    by: Flags.string({ description: 'The factor.', helpValue: 'N', required: true }),
    ...keyedFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Multiply);
    const factor = parseInteger(flags.by, '--by');
    const key = await readKey(flags);
    const values = (await readCiphertexts(flags)) as [Ciphertext];
    if (values.length !== 1) throw usageError('the input must hold one ciphertext');
    await printCiphertext(multiply(key, values[0], factor), flags.json);
  }
}
