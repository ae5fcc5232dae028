import { Command, Flags } from '@oclif/core';
import { changeFlags, inviteFlag, makeChange, readKeys } from '../../directory/changes.js';
import { nameArg } from '../../directory/client.js';
import { readEdits } from '../../directory/edits.js';
import { QUORUM, readQuorum } from '../../directory/quorum.js';
import { usageError } from '../../errors.js';

export default class Register extends Command {
  static override summary = 'Register a name, and keep the promise that the next epoch has it.';
  static override examples = [
    '<%= config.bin %> key generate --type Ed25519 --out alice.jwk --public-out alice.pub.jwk',
    '<%= config.bin %> directory register alice@example.com --url http://127.0.0.1:8788/ --key alice.jwk --field-file signing=alice.pub.jwk --wait',
  ];
  static override args = nameArg;
  static override flags = {
    policy: Flags.string({
      description: `Who can change it: ${QUORUM}. By default, the one --key.`,
      helpValue: 'QUORUM',
    }),
    invite: inviteFlag,
    ...changeFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Register);
    const keys = await readKeys(flags.key);
    const onlyKey = keys.length === 1 ? keys[0] : undefined;
    const policy =
      flags.policy === undefined ? onlyKey : await readQuorum('--policy', flags.policy);
    if (!policy) throw usageError('pass one --key, or --policy');
    await makeChange({ ...flags, dataDir: this.config.dataDir }, args.name, keys, {
      action: 'register',
      policy,
      ...(await readEdits(flags)),
    });
  }
}
