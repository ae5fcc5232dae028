import { Command, Flags } from '@oclif/core';
import { changeFlags, makeChange, readKeys } from '../../directory/changes.js';
import { nameArg } from '../../directory/client.js';
import { readEdits, removeFlag } from '../../directory/edits.js';
import { QUORUM, readQuorum } from '../../directory/quorum.js';
import { usageError } from '../../errors.js';
import { readSecretKey } from '../../key/read.js';

export default class Transfer extends Command {
  static override summary = 'Give a name a new policy. Both the old and the new must sign.';
  static override examples = [
    '<%= config.bin %> key generate --type Ed25519 --out alice2.jwk',
    '<%= config.bin %> directory transfer alice@example.com --url http://127.0.0.1:8788/ --key alice.jwk --new-key alice2.jwk --wait',
  ];
  static override args = nameArg;
  static override flags = {
    'new-key': Flags.string({
      description: 'A secret key of the new policy: a path or env:NAME.',
      helpValue: 'KEY',
    }),
    policy: Flags.string({
      description: `Who can change it: ${QUORUM}. By default, --new-key.`,
      helpValue: 'QUORUM',
    }),
    remove: removeFlag,
    ...changeFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Transfer);
    const keys = await readKeys(flags.key);
    const newKey =
      flags['new-key'] === undefined
        ? undefined
        : await readSecretKey('--new-key', flags['new-key'], 'Ed25519');
    const policy = flags.policy === undefined ? newKey : await readQuorum('--policy', flags.policy);
    if (!policy) throw usageError('pass --new-key or --policy');
    await makeChange(
      { ...flags, dataDir: this.config.dataDir },
      args.name,
      newKey ? [...keys, newKey] : keys,
      { action: 'update', policy, ...(await readEdits(flags)) },
    );
  }
}
