import { Command } from '@oclif/core';
import { quoted } from '@ptk/core/internal';
import { labelArg } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { usageError } from '../../errors.js';
import { force, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';

export default class Show extends Command {
  static override summary = 'Read a claim of your own, as it was last set.';
  static override examples = ['<%= config.bin %> claims show phone --owner alice.claims'];
  static override args = labelArg;
  static override flags = { out: out('Save the content.'), force, ...ownerFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Show);
    const content = await withOwner(flags.owner, (owner) => owner.get(args.label));
    if (!content) throw usageError(`there is no claim ${quoted(args.label)}`);
    await deliver('content', content, flags, { secret: true });
  }
}
