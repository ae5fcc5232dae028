import { Command } from '@oclif/core';
import { type Ciphertext, decrypt, type SecretKey } from '@ptk/sharing/blindfold';
import { usageError } from '../../../errors.js';
import { force, out } from '../../../flags.js';
import { deliver } from '../../../io/deliver.js';
import { keyedFlags, readKey, refuseRepeats } from '../../../share/blindfold.js';
import { printJsonValues, readCiphertexts } from '../../../share/json-values.js';

/** A share of a sum with a threshold is a list too. */
function isShare(value: unknown, { operations, threshold }: SecretKey): boolean {
  if (!Array.isArray(value)) return true;
  return operations.sum === true && threshold !== undefined && typeof value[0] === 'number';
}

export default class Decrypt extends Command {
  static override summary = 'Decrypt a value.';
  static override description =
    "The input is one ciphertext, or the nodes' shares of one, a line each and in the nodes' order.";
  static override examples = [
    '<%= config.bin %> share blindfold decrypt --key sum.json --input-file total.json',
  ];
  static override flags = {
    ...keyedFlags,
    out: out('Write the plaintext to this file, for its owner alone.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Decrypt);
    const key = (await readKey(flags)) as SecretKey;
    const values = await readCiphertexts(flags);
    const areShares = key.cluster.nodes.length > 1 && values.every((each) => isShare(each, key));
    if (!areShares && values.length > 1) {
      throw usageError(`the input holds ${values.length} ciphertexts; decrypt takes one`);
    }
    refuseRepeats(key, values);
    const plaintext = await decrypt(key, (areShares ? values : values[0]) as Ciphertext);
    if (flags.json && flags.out === undefined) {
      const types: Record<string, string> = { bigint: 'integer', string: 'text', object: 'bytes' };
      return printJsonValues([{ type: types[typeof plaintext], plaintext }]);
    }
    const data = typeof plaintext === 'bigint' ? `${plaintext}\n` : plaintext;

    await deliver('plaintext', data, flags, { secret: true });
  }
}
