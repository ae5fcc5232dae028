import { Keyset } from '@ptk/kms';
import { KmsCommand } from '../../kms/command.js';
import { newKeyFlags, template } from '../../kms/flags.js';

export default class Create extends KmsCommand {
  static override summary = 'Make a keyset of one new key.';
  static override description =
    'Without --passphrase-file, --kek or --cleartext, the passphrase is PTK_PASSPHRASE, or is asked for.';
  static override examples = [
    '<%= config.bin %> kms create --keyset keys.json --passphrase-file pass.txt',
    '<%= config.bin %> kms create --store keys.db --id signer --template ED25519 --passphrase-file pass.txt',
    '<%= config.bin %> kms create --keyset kek.json --cleartext',
    '<%= config.bin %> kms create --keyset mac.json --template HMAC_SHA256_256BITTAG --cleartext',
  ];
  static override flags = { template: template('By default, AES256_GCM.'), ...newKeyFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Create);
    await this.save(flags, await Keyset.generate(flags.template ?? 'AES256_GCM'));
  }
}
