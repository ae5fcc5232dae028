import { Flags } from '@oclif/core';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';

export default class Destroy extends KmsCommand {
  static override summary =
    "Erase a key for good. What is encrypted under it can't be opened again.";
  static override examples = [
    '<%= config.bin %> kms destroy --key-id "$key" --keyset keys.json --passphrase-file pass.txt',
  ];
  static override flags = {
    'key-id': Flags.integer({ ...keyId('The key, from kms list.'), required: true }),
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Destroy);
    await this.change(flags, 'destroy', flags['key-id']);
  }
}
