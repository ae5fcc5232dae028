import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';
import { printKeyset, printKeysets } from '../../kms/report.js';
import { withKms } from '../../kms/store.js';

export default class List extends KmsCommand {
  static override summary = 'Show the keys of a keyset, or of a whole store.';
  static override examples = [
    '<%= config.bin %> kms list --keyset keys.json --passphrase-file pass.txt',
    '<%= config.bin %> kms list --store keys.db --passphrase-file pass.txt',
  ];
  static override flags = keyFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(List);
    if (flags.keyset !== undefined || flags.id !== undefined) {
      return printKeyset(await this.open(flags), flags);
    }
    await printKeysets(await withKms(this.inStore(flags), false, (kms) => kms.list()), flags.json);
  }
}
