import { Args, Command } from '@oclif/core';
import { inspect } from '@ptk/sharing';
import { json } from '../../flags.js';
import { printResult } from '../../io/output.js';
import { withProgress } from '../../io/progress.js';
import { readChunksInPlace } from '../../io/read.js';

export default class Inspect extends Command {
  static override summary = 'Check one share for damage, and say which split it is of.';
  static override examples = ['<%= config.bin %> share inspect secret.bin.2.share'];

  static override args = {
    share: Args.string({ description: 'A share file.', required: true, ignoreStdin: true }),
  };
  static override flags = { json };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Inspect);

    const info = await inspect(withProgress(readChunksInPlace(args.share)), args.share);
    await printResult({ ...info }, flags.json);
  }
}
