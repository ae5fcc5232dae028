import { Command, Flags } from '@oclif/core';
import { labelsFlag, readerFlag } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { printResult } from '../../io/output.js';
import { readPublicKey } from '../../key/read.js';

export default class Revoke extends Command {
  static override summary = 'Take grants back, from the next commit.';
  static override description = 'The reader keeps what earlier blocks showed.';
  static override examples = [
    '<%= config.bin %> claims revoke --owner alice.claims --reader reader.pub.jwk --label phone',
  ];
  static override flags = {
    reader: readerFlag,
    label: Flags.string({
      description: 'A claim to revoke. Repeatable. By default, all.',
      ...labelsFlag,
    }),
    ...ownerFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Revoke);
    const reader = await readPublicKey('--reader', flags.reader, 'X25519');
    const revoked = await withOwner(flags.owner, (owner) => owner.revoke(reader, flags.label));
    await printResult({ reader: reader.publicKey, revoked }, flags.json);
  }
}
