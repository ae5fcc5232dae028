import { Flags } from '@oclif/core';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';

export default class Promote extends KmsCommand {
  static override summary = 'Make an enabled key the primary.';
  static override examples = [
    '<%= config.bin %> kms promote --key-id "$key" --keyset keys.json --passphrase-file pass.txt',
  ];
  static override flags = {
    'key-id': Flags.integer({ ...keyId('The key, from kms list.'), required: true }),
    ...keyFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Promote);
    await this.change(flags, 'promote', flags['key-id']);
  }
}
