import { Flags } from '@oclif/core';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';

export default class Enable extends KmsCommand {
  static override summary = 'Enable a key that was disabled.';
  static override examples = [
    '<%= config.bin %> kms enable --key-id "$key" --keyset keys.json --passphrase-file pass.txt',
  ];
  static override flags = {
    'key-id': Flags.integer({ ...keyId('The key, from kms list.'), required: true }),
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Enable);
    await this.change(flags, 'enable', flags['key-id']);
  }
}
