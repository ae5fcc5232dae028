import { Command } from '@oclif/core';
import { listTemplates } from '@ptk/kms';
import { json } from '../../flags.js';
import { print, printResult, toTable } from '../../io/output.js';

export default class Templates extends Command {
  static override summary = 'List the kinds of key.';
  static override description =
    'Where the prefix is TINK, _RAW, _LEGACY or _CRUNCHY after the name gives that one instead.';
  static override examples = ['<%= config.bin %> kms templates'];
  static override flags = { json };

  async run(): Promise<void> {
    const { flags } = await this.parse(Templates);
    const templates = listTemplates().map(({ name, purpose, prefix, typeUrl }) => ({
      name,
      purpose,
      prefix,
      typeUrl,
    }));
    if (flags.json) return printResult({ templates }, true);
    const rows = templates.map(({ name, purpose, prefix }) => [purpose, prefix, name]);
    await print(toTable(['Purpose', 'Prefix', 'Name'], rows));
  }
}
