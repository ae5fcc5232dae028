import { Command } from '@oclif/core';
import { toHex } from '@ptk/core';
import { describeChain } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { printResult, printResults } from '../../io/output.js';

export default class List extends Command {
  static override summary = 'Show the chain, and the claims and grants for the next commit.';
  static override examples = ['<%= config.bin %> claims list --owner alice.claims'];
  static override flags = ownerFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(List);
    const [chain, listed] = await withOwner(
      flags.owner,
      (owner) => [owner.chain, owner.list()] as const,
    );
    const claims = listed.map((claim) => ({ ...claim, readers: claim.readers.map(toHex) }));
    if (flags.json) return printResult({ ...describeChain(chain, true), claims }, true);
    await printResults([describeChain(chain, false), ...claims]);
  }
}
