import { Command } from '@oclif/core';
import { createOwner } from '@ptk/transparency/claimchain';
import { describeChain, infoFlag } from '../../claims/chain.js';
import { ownerFlags, saveNewOwner } from '../../claims/owner.js';
import { textOrHex } from '../../io/input.js';
import { printResult } from '../../io/output.js';

export default class Init extends Command {
  static override summary = "Make an owner's file with a new chain, and print the chain's id.";
  static override description = 'The file is not encrypted. Only its owner can read it.';
  static override examples = [
    '<%= config.bin %> claims init --owner alice.claims --info alice@example.com --json > chain.json',
  ];
  static override flags = { info: infoFlag, ...ownerFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Init);
    const owner = await createOwner({ info: textOrHex('info', flags.info) });
    await saveNewOwner(flags.owner, owner);
    await printResult(describeChain(owner.chain, flags.json), flags.json);
  }
}
