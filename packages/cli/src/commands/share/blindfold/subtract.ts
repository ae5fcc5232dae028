import { Command } from '@oclif/core';
import { type Ciphertext, subtract } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { keyedFlags, readKey } from '../../../share/blindfold.js';
import { printCiphertext, readCiphertexts } from '../../../share/json-values.js';

export default class Subtract extends Command {
  static override summary = "Subtract the input's second ciphertext, or share, from its first.";
  static override examples = [
    '<%= config.bin %> share blindfold subtract --key sum.json --input-file amounts.jsonl',
  ];
  static override flags = keyedFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Subtract);
    const key = await readKey(flags);
    const values = (await readCiphertexts(flags)) as [Ciphertext, Ciphertext];
    if (values.length !== 2) throw usageError('the input must hold two ciphertexts, a line each');
    await printCiphertext(subtract(key, ...values), flags.json);
  }
}
