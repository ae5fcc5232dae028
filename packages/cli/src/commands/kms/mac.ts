import { force, out } from '../../flags.js';
import { deliverLine } from '../../io/deliver.js';
import { inputFlags, readInput } from '../../io/input.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class Mac extends KmsCommand {
  static override summary = 'Compute a MAC under the primary key.';
  static override examples = [
    '<%= config.bin %> kms mac --keyset mac.json --cleartext --input-file inputs.txt --out inputs.tag',
  ];
  static override flags = {
    ...keyFlags,
    ...inputFlags,
    out: out('Write the bytes of the tag to this file, instead of printing hex.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Mac);
    const { compute } = (await this.open(flags)).mac();
    await deliverLine('tag', await compute(await readInput(flags)), flags);
  }
}
