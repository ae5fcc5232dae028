import { Command, Flags } from '@oclif/core';
import { toHex } from '@ptk/core';
import { clientFlags, withClient } from '../../directory/client.js';
import { usageError } from '../../errors.js';
import { repeatable } from '../../flags.js';
import { printResult, printResults } from '../../io/output.js';

// Witnesses are for lookups.
const { witnesses: _, ...shared } = clientFlags;

export default class Compare extends Command {
  static override summary = "Compare the head that you were shown with an auditor's.";
  static override description =
    'It takes the newest head that a lookup accepted, and leaves out realms without auditors.';
  static override examples = [
    '<%= config.bin %> directory compare --url http://127.0.0.1:8788/ --auditor http://127.0.0.1:8789/',
  ];
  static override flags = {
    auditor: Flags.string({
      description: "An auditor's URL. Repeatable.",
      helpValue: 'URL',
      ...repeatable,
    }),
    ...shared,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Compare);
    if (!flags.auditor && flags.realms === undefined)
      throw usageError('pass --auditor, or --realms with auditors');
    const results = await withClient({ ...flags, dataDir: this.config.dataDir }, (client) =>
      client.compare(),
    );
    const auditors = results.map(({ auditor, head }) => ({
      url: auditor,
      epoch: head.epoch,
      head: toHex(head.hash),
    }));
    if (flags.json) return printResult({ auditors }, true);
    await printResults(auditors);
  }
}
