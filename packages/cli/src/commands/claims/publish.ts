import { Command } from '@oclif/core';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { force, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';

export default class Publish extends Command {
  static override summary = 'Write what the last commit wrote, again.';
  static override examples = [
    '<%= config.bin %> claims publish --owner alice.claims --out copy.chain',
  ];
  static override flags = { out: out('The file to publish.'), force, ...ownerFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Publish);
    const publication = await withOwner(flags.owner, (owner) => owner.publication());
    await deliver('publication', publication, flags);
  }
}
