import { Command } from '@oclif/core';
import { labelArg } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { printResult } from '../../io/output.js';

export default class Delete extends Command {
  static override summary = 'Remove a claim and its grants, for the next commit.';
  static override examples = ['<%= config.bin %> claims delete draft --owner alice.claims'];
  static override args = labelArg;
  static override flags = ownerFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Delete);
    await withOwner(flags.owner, (owner) => owner.delete(args.label));
    await printResult({ deleted: args.label }, flags.json);
  }
}
