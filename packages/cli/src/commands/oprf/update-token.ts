import { Command, Flags } from '@oclif/core';
import { equalBytes } from '@ptk/core';
import { loadPythia } from '@ptk/oprf/pythia';
import { usageError } from '../../errors.js';
import { force, json } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { readKeyFile, writeFile } from '../../oprf/files.js';
import { key } from '../../oprf/flags.js';

export default class UpdateToken extends Command {
  static override summary = 'For Pythia: make the token that moves stored values to a new key.';
  static override description = 'With either key the token gives the other, so keep it as secret.';
  static override examples = [
    '<%= config.bin %> oprf keygen --mode pythia --out pythia2.json',
    '<%= config.bin %> oprf update-token --key pythia.json --new-key pythia2.json --out update.json',
  ];
  static override flags = {
    key,
    'new-key': Flags.string({
      description: 'The key that takes its place: a path or env:NAME.',
      helpValue: 'KEY',
      required: true,
    }),
    out: Flags.string({ description: 'The token file.', helpValue: 'PATH', required: true }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(UpdateToken);
    const { roles, key: oldKey } = await readKeyFile(flags.key);
    const { key: newKey } = await readKeyFile(flags['new-key'], '--new-key');
    if (roles.mode !== 'pythia')
      throw usageError('only keys of the mode pythia have update tokens');
    if (equalBytes(oldKey.publicKey, newKey.publicKey))
      throw usageError('--key and --new-key are the same key');
    const token = (await loadPythia(roles.suite)).updateToken(oldKey, newKey).exportSecret();
    const members = { oldPublicKey: oldKey.publicKey, publicKey: newKey.publicKey, token };
    await deliverJson(writeFile('update-token', roles, members), flags, { secret: true });
  }
}
