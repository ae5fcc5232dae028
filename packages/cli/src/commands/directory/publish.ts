import { Command } from '@oclif/core';
import { operatorFlags, withDirectory } from '../../directory/operator.js';
import { describeHead } from '../../directory/results.js';
import { printResult } from '../../io/output.js';

export default class Publish extends Command {
  static override summary = 'Publish an epoch now.';
  static override examples = ['<%= config.bin %> directory publish --store directory.sqlite'];
  static override flags = operatorFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Publish);
    const head = await withDirectory(
      { ...flags, dataDir: this.config.dataDir },
      undefined,
      (directory) => directory.publish(),
    );
    await printResult(describeHead(head), flags.json);
  }
}
