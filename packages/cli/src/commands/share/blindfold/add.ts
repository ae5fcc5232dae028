import { Command } from '@oclif/core';
import { add, type Ciphertext } from '@ptk/sharing/blindfold';
import { about } from '../../../errors.js';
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
    let total: Ciphertext | undefined;
    for (const [i, value] of ((await readCiphertexts(flags)) as Ciphertext[]).entries()) {
      try {
        total = total === undefined ? add(key, value) : add(key, total, value);
      } catch (error) {
        throw about(`value ${i + 1} of the input`, error);
      }
    }
    await printCiphertext(total, flags.json);
  }
}
