import { Flags } from '@oclif/core';
import { force, out } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';
import { writeFile } from '../../oprf/files.js';

export default class OprfPublic extends KmsCommand {
  static override summary = 'Write the file that oprf blind needs.';
  static override examples = [
    '<%= config.bin %> kms create --keyset voprf.json --template VOPRF_P256_SHA256 --cleartext',
    '<%= config.bin %> kms oprf-public --keyset voprf.json --cleartext --out voprf.pub.json',
  ];
  static override flags = {
    ...keyFlags,
    'key-id': Flags.integer(keyId('This key, and not the primary.')),
    out: out('Write it to this file.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(OprfPublic);
    const key = await (await this.open(flags)).oprf().publicKey({ keyId: flags['key-id'] });
    await deliverJson(writeFile('public-key', key, key), flags);
  }
}
