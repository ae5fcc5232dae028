import { Command } from '@oclif/core';
import { labelArg, readerFlag } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { force, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { readPublicKey } from '../../key/read.js';

export default class Evidence extends Command {
  static override summary = 'Write the part of the last block that shows one claim to one reader.';
  static override examples = [
    '<%= config.bin %> claims evidence phone --owner alice.claims --reader reader.pub.jwk --out phone.evidence',
  ];
  static override args = labelArg;
  static override flags = {
    reader: readerFlag,
    out: out('The file to write.'),
    force,
    ...ownerFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Evidence);
    const reader = await readPublicKey('--reader', flags.reader, 'X25519');
    const evidence = await withOwner(flags.owner, (owner) => owner.evidence(reader, args.label));
    await deliver('evidence', evidence, flags);
  }
}
