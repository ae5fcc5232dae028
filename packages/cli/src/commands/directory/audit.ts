import { Command, Flags } from '@oclif/core';
import { PtkError } from '@ptk/core';
import { openAuditor } from '@ptk/transparency/auditor';
import { remoteFlags, urlFlag, withState } from '../../directory/remote.js';
import { repeat } from '../../directory/repeat.js';
import { describeHead } from '../../directory/results.js';
import { note, printResult } from '../../io/output.js';
import { Progress } from '../../io/progress.js';
import { hostFlag, interrupted, listen, portFlag } from '../../io/server.js';
import { readSecretKey } from '../../key/read.js';

export default class Audit extends Command {
  static override summary = 'Check that every epoch only adds entries, and as a witness sign it.';
  static override description = 'It goes on from where the last run with this --state ended.';
  static override examples = [
    '<%= config.bin %> directory audit --url http://127.0.0.1:8788/',
    '<%= config.bin %> directory audit --url http://127.0.0.1:8788/ --key witness.jwk --follow --port 8789',
  ];
  static override flags = {
    url: Flags.string({ ...urlFlag, required: true }),
    key: Flags.string({
      description: "A witness's secret Ed25519 key: a path or env:NAME.",
      helpValue: 'KEY',
    }),
    follow: Flags.boolean({
      description: 'Go on until interrupted, or until the directory is caught.',
    }),
    interval: Flags.integer({
      description: 'With --follow, the seconds between checks.',
      helpValue: 'SECONDS',
      min: 1,
      max: 86_400,
      default: 5,
    }),
    port: Flags.integer({
      ...portFlag,
      description: 'Serve its heads on this port, for compare.',
      dependsOn: ['follow'],
    }),
    host: hostFlag,
    ...remoteFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Audit);
    const { url, id, 'max-age': maxAge } = flags;
    const key =
      flags.key === undefined ? undefined : await readSecretKey('--key', flags.key, 'Ed25519');
    await withState({ ...flags, dataDir: this.config.dataDir }, async (store) => {
      const auditor = await openAuditor({ url, id, maxAge, key, store });
      const progress = new Progress('epochs');
      let count = 0;
      const audit = () =>
        auditor.audit({ onEpoch: () => progress.show(++count) }).finally(() => progress.clear());
      if (!flags.follow)
        return printResult({ id: auditor.id, ...describeHead(await audit()) }, flags.json);

      const server = flags.port === undefined ? undefined : await listen(flags.host, flags.port);
      let shown = 0;
      async function check(): Promise<void> {
        try {
          const { epoch } = await audit();
          if (epoch > shown) note(`verified up to epoch ${epoch}`);
          shown = epoch;
        } catch (error) {
          // A directory that is down may come back.
          if (
            !(
              error instanceof PtkError && ['ERR_PTK_IO', 'ERR_PTK_STALE_HEAD'].includes(error.code)
            )
          )
            throw error;
          note(`error: ${error.message}`);
        }
      }
      await check();
      const stopped = server ? server.serve(auditor.fetch) : interrupted();
      await printResult({ id: auditor.id, url: server && `http://${server.name}/` }, flags.json);
      return repeat(flags.interval, stopped, check);
    });
  }
}
