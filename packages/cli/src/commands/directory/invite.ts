import { Command, Flags } from '@oclif/core';
import { operatorFlags, withDirectory } from '../../directory/operator.js';
import { force, out } from '../../flags.js';
import { emit } from '../../io/emit.js';
import { checkTarget } from '../../io/out-file.js';
import { note, printResult } from '../../io/output.js';

export default class Invite extends Command {
  static override summary = 'Make an invite, which registers one name.';
  static override examples = [
    '<%= config.bin %> directory invite --store directory.sqlite --name dave@example.com --out invite.txt',
  ];
  static override flags = {
    name: Flags.string({ description: 'The only name that it can register.', helpValue: 'NAME' }),
    out: out('Save it, instead of printing it.'),
    force,
    ...operatorFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Invite);
    const options = { force: flags.force, secret: true };
    const invite = await withDirectory(
      { ...flags, dataDir: this.config.dataDir },
      undefined,
      async (directory) => {
        if (flags.out !== undefined) checkTarget(flags.out, options);
        if (!(await directory.configure()).invites)
          note('anyone can register here without one; see directory configure --invites');
        return directory.invite({ name: flags.name });
      },
    );
    if (flags.out !== undefined || !flags.json) await emit(`${invite}\n`, flags.out, options);
    if (flags.json)
      await printResult(flags.out === undefined ? { invite } : { out: flags.out }, true);
  }
}
