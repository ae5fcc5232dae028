import { Command, Flags } from '@oclif/core';
import { operatorFlags, withDirectory } from '../../directory/operator.js';
import { repeat } from '../../directory/repeat.js';
import { note, printResult } from '../../io/output.js';
import { hostFlag, listen, portFlag } from '../../io/server.js';

export default class Serve extends Command {
  static override summary = 'Serve a directory, and publish its epochs.';
  static override description =
    'It speaks plain HTTP until it is interrupted. Any number of servers can share one store.';
  static override examples = ['<%= config.bin %> directory serve --store directory.sqlite'];
  static override flags = {
    host: hostFlag,
    port: Flags.integer({ ...portFlag, default: 8788 }),
    interval: Flags.integer({
      description: 'The seconds between epochs, while changes wait.',
      helpValue: 'SECONDS',
      min: 1,
      default: 5,
    }),
    heartbeat: Flags.integer({
      description:
        "The seconds between epochs while none waits. Keep it well below the clients' --max-age.",
      helpValue: 'SECONDS',
      min: 1,
      default: 300,
    }),
    ...operatorFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Serve);
    await withDirectory(
      { ...flags, dataDir: this.config.dataDir },
      undefined,
      async (directory) => {
        const server = await listen(flags.host, flags.port);
        const publish = () =>
          directory.publish({ minAge: flags.interval, idleAge: flags.heartbeat });
        await publish();
        const stopped = server.serve(directory.fetch);
        await printResult({ url: `http://${server.name}/`, id: directory.id }, flags.json);
        await repeat(1, stopped, () => publish().catch((error) => note(`error: ${error.message}`)));
      },
    );
  }
}
