import { Command, Flags } from '@oclif/core';
import { describeChain, infoFlag } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { force } from '../../flags.js';
import { save } from '../../io/deliver.js';
import { textOrHex } from '../../io/input.js';
import { checkTarget } from '../../io/out-file.js';
import { printResult } from '../../io/output.js';

export default class Commit extends Command {
  static override summary = 'Sign a new block, and write the chain for anyone to have.';
  static override examples = [
    '<%= config.bin %> claims commit --owner alice.claims --out alice.chain',
  ];
  static override flags = {
    out: Flags.string({ description: 'The file to publish.', helpValue: 'PATH', required: true }),
    force,
    info: infoFlag,
    rotate: Flags.boolean({ description: "Change the owner's keys.", default: false }),
    ...ownerFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Commit);

    const [chain, publication] = await withOwner(flags.owner, async (owner) => {
      checkTarget(flags.out, flags);
      const chain = await owner.commit({
        info: textOrHex('info', flags.info),
        rotate: flags.rotate,
      });
      return [chain, owner.publication()] as const;
    });
    await save(flags.out, publication, flags.force);
    await printResult(describeChain(chain, flags.json), flags.json);
  }
}
