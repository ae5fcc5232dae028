import { force, out } from '../../flags.js';
import { deliverLine } from '../../io/deliver.js';
import { inputFlags, readInput } from '../../io/input.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class Sign extends KmsCommand {
  static override summary = 'Sign with the primary key.';
  static override examples = [
    '<%= config.bin %> kms sign --store keys.db --id signer --passphrase-file pass.txt --input-file inputs.txt --out inputs.sig',
  ];
  static override flags = {
    ...keyFlags,
    ...inputFlags,
    out: out('Write the bytes of the signature to this file, instead of printing hex.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Sign);
    const { sign } = (await this.open(flags)).signer();
    await deliverLine('signature', await sign(await readInput(flags)), flags);
  }
}
