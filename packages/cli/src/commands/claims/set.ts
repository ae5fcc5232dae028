import { Command } from '@oclif/core';
import { labelArg } from '../../claims/chain.js';
import { ownerFlags, withOwner } from '../../claims/owner.js';
import { usageError } from '../../errors.js';
import { inputFlags, readInput } from '../../io/input.js';
import { printResult } from '../../io/output.js';

export default class SetClaim extends Command {
  static override summary = 'Set a claim, for the next commit.';
  static override examples = [
    '<%= config.bin %> claims set phone --owner alice.claims --input 555-0100',
    '<%= config.bin %> claims set draft --owner alice.claims --input "not yet"',
  ];
  static override args = labelArg;
  static override flags = { ...inputFlags, ...ownerFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SetClaim);
    const content = await readInput(flags, 2 ** 20);
    if (content.length === 0 && flags.input === undefined)
      throw usageError('the input is empty; for an empty claim, pass --input ""');
    await withOwner(flags.owner, (owner) => owner.set(args.label, content));
    await printResult({ label: args.label, size: content.length }, flags.json);
  }
}
