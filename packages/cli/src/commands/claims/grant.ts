import { Command, Flags } from '@oclif/core';
import { labelsFlag, readerFlag } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { printResult } from '../../io/output.js';
import { readPublicKey } from '../../key/read.js';

export default class Grant extends Command {
  static override summary = 'Let a reader see claims, from the next commit.';
  static override examples = [
    '<%= config.bin %> key generate --type X25519 --out reader.jwk --public-out reader.pub.jwk',
    '<%= config.bin %> claims grant --owner alice.claims --reader reader.pub.jwk --label phone',
  ];
  static override flags = {
    reader: readerFlag,
    label: Flags.string({
      description: 'A claim to grant. Repeatable.',
      required: true,
      ...labelsFlag,
    }),
    ...ownerFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Grant);
    const reader = await readPublicKey('--reader', flags.reader, 'X25519');
    await withOwner(flags.owner, (owner) => owner.grant(reader, flags.label));
    await printResult({ reader: reader.publicKey, granted: flags.label }, flags.json);
  }
}
