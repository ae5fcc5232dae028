import { Command, Flags } from '@oclif/core';
import { operatorFlags, withDirectory } from '../../directory/operator.js';
import { force, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { checkTarget } from '../../io/out-file.js';
import { note } from '../../io/output.js';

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

    const invite = await withDirectory(
      { ...flags, dataDir: this.config.dataDir },
      undefined,
      async (directory) => {
        if (flags.out !== undefined) checkTarget(flags.out, flags);
        if (!(await directory.configure()).invites)
          note('anyone can register here without one; see directory configure --invites');
        return directory.invite({ name: flags.name });
      },
    );
    const isMember = flags.json && flags.out === undefined;
    await deliver('invite', isMember ? invite : `${invite}\n`, flags, { secret: true });
  }
}
