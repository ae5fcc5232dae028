import { Flags } from '@oclif/core';
import { force } from '../../flags.js';
import { KmsCommand } from '../../kms/command.js';
import { deliverKeys } from '../../kms/data.js';
import { keyFlags, protectionFlags } from '../../kms/flags.js';
import { namesProtection, readProtection } from '../../kms/protection.js';

export default class Export extends KmsCommand {
  static override summary = 'Write a keyset with its secret keys to another file.';
  static override description =
    'The copy has the same protection, unless the --new flags or PTK_NEW_PASSPHRASE name another. Tink reads one under --new-kek or --new-cleartext.';
  static override examples = [
    '<%= config.bin %> kms export --store keys.db --id tags --passphrase-file pass.txt --new-kek kek.json --format binary --out tags.bin',
  ];
  static override flags = {
    out: Flags.string({
      description: 'The file to write, for its owner alone.',
      helpValue: 'PATH',
      required: true,
    }),
    format: Flags.option({
      description: 'Of the keyset file.',
      options: ['json', 'binary'] as const,
      default: 'json',
    })(),
    force,
    ...keyFlags,
    ...protectionFlags('new-', 'the copy'),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Export);
    const contents = await this.withKeyset(flags, async ({ write, protection }) => {
      const wanted = namesProtection(flags, 'new-')
        ? await readProtection(flags, 'new-', 'new')
        : protection;
      return write({ ...wanted, format: flags.format });
    });
    await deliverKeys(contents, flags, { secret: true });
  }
}
