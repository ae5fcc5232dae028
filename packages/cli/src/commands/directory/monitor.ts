import { Args, Command, Flags } from '@oclif/core';
import { normalizeName } from '@ptk/transparency/client';
import { clientFlags, withClient } from '../../directory/client.js';
import { monitorAll } from '../../directory/monitor.js';
import { usageError } from '../../errors.js';
import { printResult } from '../../io/output.js';

export default class Monitor extends Command {
  static override summary = 'Check that your names have only the changes that you made.';
  static override description =
    'A name is watched from your first change to it, or the first time that you give it here. It also holds the directory to its promises.';
  static override examples = ['<%= config.bin %> directory monitor --url http://127.0.0.1:8788/'];
  static override args = {
    name: Args.string({ description: 'By default, all that are watched.', ignoreStdin: true }),
  };
  static override flags = {
    accept: Flags.integer({
      description: 'Take the versions up to this one for yours.',
      helpValue: 'N',
      min: 1,
    }),
    stop: Flags.boolean({ description: 'Stop watching the name.', exclusive: ['accept'] }),
    ...clientFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Monitor);
    const { accept, stop } = flags;
    await withClient({ ...flags, dataDir: this.config.dataDir }, async (client) => {
      if (args.name === undefined && (stop || accept !== undefined))
        throw usageError('--accept and --stop need a name');
      if (stop) {
        const name = normalizeName(args.name as string);
        if (!(await client.watched()).includes(name)) throw usageError(`${name} is not watched`);
        await client.unwatch(name);
        return printResult({ watched: await client.watched() }, flags.json);
      }
      const names = args.name === undefined ? await client.watched() : [args.name];
      if (names.length === 0) throw usageError('no name is watched here; give one');
      return monitorAll(client, names, accept, flags.json);
    });
  }
}
