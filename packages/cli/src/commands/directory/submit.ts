import { Command } from '@oclif/core';
import { changeArg, inviteFlag, readChange, send, waitFlag } from '../../directory/changes.js';
import { clientFlags, withClient } from '../../directory/client.js';

export default class Submit extends Command {
  static override summary = 'Send a saved change.';
  static override examples = [
    '<%= config.bin %> directory submit signed.json --url http://127.0.0.1:8788/ --wait',
  ];
  static override args = changeArg;
  static override flags = { invite: inviteFlag, wait: waitFlag, ...clientFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Submit);
    const change = await readChange(args.change);
    await withClient({ ...flags, dataDir: this.config.dataDir }, (client) =>
      send(client, change, flags),
    );
  }
}
