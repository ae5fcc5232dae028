import { Command, Flags } from '@oclif/core';
import {
  operatorFlags,
  readSettings,
  settingsFlags,
  withDirectory,
} from '../../directory/operator.js';
import { printResult } from '../../io/output.js';

export default class Configure extends Command {
  static override summary = "Change or show a directory's settings.";
  static override description =
    'A list that is given replaces the old one. Running servers follow at once.';
  static override examples = [
    '<%= config.bin %> key generate --type Ed25519 --out witness.jwk --public-out witness.pub.jwk',
    '<%= config.bin %> directory configure --store directory.sqlite --witness witness.pub.jwk',
  ];
  static override flags = {
    ...settingsFlags,
    'no-witnesses': Flags.boolean({
      description: 'Empty the list of witnesses.',
      exclusive: ['witness'],
    }),
    ...operatorFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Configure);
    const settings = {
      ...(await readSettings(flags)),
      ...(flags['no-witnesses'] && { witnesses: [] }),
    };
    await withDirectory({ ...flags, dataDir: this.config.dataDir }, undefined, async (directory) =>
      printResult({ id: directory.id, ...(await directory.configure(settings)) }, flags.json),
    );
  }
}
