import { usageError } from '../../errors.js';
import { printResult } from '../../io/output.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, protectionFlags } from '../../kms/flags.js';
import { readProtection } from '../../kms/protection.js';
import { withKms } from '../../kms/store.js';

export default class ChangePassphrase extends KmsCommand {
  static override summary = 'Put a keyset file, or a whole store, under another passphrase or key.';
  static override description =
    'Without a --new flag, the new passphrase is PTK_NEW_PASSPHRASE, or is asked for. Associated data is not carried over; name it again in --new-keyset-aad.';
  static override examples = [
    '<%= config.bin %> kms change-passphrase --keyset keys.json --passphrase-file pass.txt --new-passphrase-file new-pass.txt',
    '<%= config.bin %> kms change-passphrase --store keys.db --passphrase-file pass.txt --new-kek kek.json',
  ];
  static override flags = { ...keyFlags, ...protectionFlags('new-', 'the keys from now on') };

  async run(): Promise<void> {
    const { flags } = await this.parse(ChangePassphrase);
    if (flags.id !== undefined) throw usageError('a store has one passphrase; leave out --id');
    const askNew = () => readProtection(flags, 'new-', 'new');
    await (flags.keyset === undefined
      ? withKms(this.inStore(flags), false, async (kms) => kms.changeProtection(await askNew()))
      : this.updateFile(flags, flags.keyset, (keyset) => keyset, askNew));
    await printResult({ changed: true }, flags.json);
  }
}
