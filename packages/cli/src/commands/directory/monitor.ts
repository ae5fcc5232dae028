import { Args, Command, Flags } from '@oclif/core';
import { clientFlags, withClient } from '../../directory/client.js';
import { exitStatus, usageError } from '../../errors.js';
import { note, print, printResult, toTable } from '../../io/output.js';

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
        await client.unwatch(args.name as string);
        return printResult({ watched: await client.watched() }, flags.json);
      }
      const watched = args.name === undefined ? await client.watched() : [args.name];
      if (watched.length === 0) throw usageError('no name is watched here; give one');
      const [names, errors]: [
        { name: string; status: string; version: number | undefined; pending: boolean }[],
        Error[],
      ] = [[], []];
      for (const each of watched) {
        await client.monitor(each, { accept }).then(
          ({ name, status, entry, pending }) =>
            names.push({ name, status, version: entry?.version, pending }),
          (error) => errors.push(error),
        );
      }
      // One name's trouble must not hide another's.
      const [worst, ...others] = errors.sort(
        (a, b) =>
          Number('evidence' in b) - Number('evidence' in a) || exitStatus(a) - exitStatus(b),
      );
      for (const { message } of others) note(`error: ${message}`);
      if (worst) throw worst;
      if (flags.json) return printResult({ names }, true);
      const rows = names.map(({ name, status, version = '', pending }) => [
        name,
        status,
        `${version}`,
        pending ? 'yes' : 'no',
      ]);
      return print(toTable(['Name', 'Status', 'Version', 'Pending'], rows));
    });
  }
}
