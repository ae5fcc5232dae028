import { KmsCommand } from '../../kms/command.js';
import { keyFlags, template } from '../../kms/flags.js';

export default class Rotate extends KmsCommand {
  static override summary = 'Add a new key, and make it the primary.';
  static override description = 'New output is under the new key, and old output still opens.';
  static override examples = [
    '<%= config.bin %> kms rotate --keyset keys.json --passphrase-file pass.txt',
    '<%= config.bin %> kms rotate --store keys.db --id signer --template ECDSA_P256 --passphrase-file pass.txt',
  ];
  static override flags = {
    template: template('By default, the key is like the primary.'),
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Rotate);
    await this.change(flags, 'rotate', flags.template);
  }
}
