import { Command } from '@oclif/core';
import { add, type Ciphertext } from '@ptk/sharing/blindfold';
import { keyedFlags, readKey } from '../../../share/blindfold.js';
import { printCiphertext, readCiphertexts } from '../../../share/json-values.js';

export default class Add extends Command {
  static override summary = "Add up a sum key's ciphertexts, or one node's shares of them.";
  static override description =
    'The input has one on each line. A node needs no secret: the public key will do, or a cluster key with the same nodes and threshold.';
  static override examples = [
    '<%= config.bin %> share blindfold add --key sum.json --input-file amounts.jsonl > total.json',
  ];
  static override flags = keyedFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Add);
    const key = await readKey(flags);
    const [first, ...others] = (await readCiphertexts(flags)) as [Ciphertext];
    const total = others.reduce((sum, each) => add(key, sum, each), add(key, first));
    await printCiphertext(total, flags.json);
  }
}
