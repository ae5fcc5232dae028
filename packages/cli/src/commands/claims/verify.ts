import { Command, Flags } from '@oclif/core';
import { validateChain } from '@ptk/transparency/claimchain';
import { chainFlag, describeChain, publicationFlags, readPublication } from '../../claims/chain.js';
import { json } from '../../flags.js';
import { printVerdict } from '../../io/verdict.js';

export default class Verify extends Command {
  static override summary = 'Validate every block of a chain.';
  static override description = "Without --chain or --after, it may be anyone's.";
  static override examples = ['<%= config.bin %> claims verify --from alice.chain'];
  static override flags = { chain: Flags.string(chainFlag), ...publicationFlags, json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Verify);
    const publication = await readPublication(flags.from);
    await printVerdict(flags.json, async () =>
      describeChain(
        await validateChain(publication, { chain: flags.chain, after: flags.after }),
        flags.json,
      ),
    );
  }
}
