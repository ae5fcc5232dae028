import { Command } from '@oclif/core';
import {
  operatorFlags,
  readSettings,
  settingsFlags,
  withDirectory,
} from '../../directory/operator.js';
import { printResult } from '../../io/output.js';

export default class Init extends Command {
  static override summary = 'Make a directory and its keys, and print its id.';
  static override description =
    "The keys go into the store's KMS, under a passphrase unless a flag says otherwise.";
  static override examples = ['<%= config.bin %> directory init --store directory.sqlite'];
  static override flags = { ...settingsFlags, ...operatorFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Init);
    await withDirectory(
      { ...flags, dataDir: this.config.dataDir },
      await readSettings(flags),
      async (directory) =>
        printResult({ id: directory.id, ...(await directory.configure()) }, flags.json),
    );
  }
}
