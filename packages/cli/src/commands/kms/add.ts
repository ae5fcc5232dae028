import { KmsCommand } from '../../kms/command.js';
import { keyFlags, template } from '../../kms/flags.js';

export default class Add extends KmsCommand {
  static override summary = 'Add a new key that is not yet the primary.';
  static override description =
    'Where readers have copies of the keyset, add a key, hand the keyset out, and only then promote the key.';
  static override examples = [
    'key=$(<%= config.bin %> kms add --keyset keys.json --passphrase-file pass.txt | sed -n "s/^keyId: //p")',
  ];
  static override flags = {
    template: template('By default, the key is like the primary.'),
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Add);
    await this.change(flags, 'add', flags.template);
  }
}
