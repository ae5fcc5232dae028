import { Command } from '@oclif/core';
import { changeFlags, makeChange, readKeys } from '../../directory/changes.js';
import { nameArg } from '../../directory/client.js';
import { readEdits, removeFlag } from '../../directory/edits.js';
import { usageError } from '../../errors.js';

export default class Update extends Command {
  static override summary = "Change a name's profile or expiry.";
  static override description = 'The fields that are not named stay.';
  static override examples = [
    '<%= config.bin %> directory update alice@example.com --url http://127.0.0.1:8788/ --key alice.jwk --field phone=555-0100 --wait',
  ];
  static override args = nameArg;
  static override flags = { remove: removeFlag, ...changeFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Update);
    const edits = await readEdits(flags);
    if (Object.keys(edits.profile ?? {}).length === 0 && edits.expires === undefined)
      throw usageError('nothing to change; pass --field, --remove or --expires');
    await makeChange(
      { ...flags, dataDir: this.config.dataDir },
      args.name,
      await readKeys(flags.key),
      { action: 'update', ...edits },
    );
  }
}
