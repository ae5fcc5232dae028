import { Flags } from '@oclif/core';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';

export default class Disable extends KmsCommand {
  static override summary = 'Stop a key from opening or verifying anything, until it is enabled.';
  static override examples = [
    '<%= config.bin %> kms disable --key-id "$key" --keyset keys.json --passphrase-file pass.txt',
  ];
  static override flags = {
    'key-id': Flags.integer({ ...keyId('The key, from kms list.'), required: true }),
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Disable);
    await this.change(flags, 'disable', flags['key-id']);
  }
}
