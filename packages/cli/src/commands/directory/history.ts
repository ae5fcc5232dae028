import { Command } from '@oclif/core';
import { clientFlags, nameArg, withClient } from '../../directory/client.js';
import { describeEntry, describeHead } from '../../directory/results.js';
import { printResult, printResults } from '../../io/output.js';

export default class History extends Command {
  static override summary = 'Get every version of a name.';
  static override examples = [
    '<%= config.bin %> directory history alice@example.com --url http://127.0.0.1:8788/',
  ];
  static override args = nameArg;
  static override flags = clientFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(History);
    const { name, status, head, entries } = await withClient(
      { ...flags, dataDir: this.config.dataDir },
      (client) => client.history(args.name),
    );
    const summary = { name, status, ...describeHead(head) };
    const described = entries.map((entry) => describeEntry(entry, flags.json));
    if (flags.json) return printResult({ ...summary, entries: described }, true);
    await printResults([summary, ...described]);
  }
}
