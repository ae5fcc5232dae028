import { Command, Flags } from '@oclif/core';
import { quoted } from '@ptk/core/internal';
import { clientFlags, nameArg, withClient } from '../../directory/client.js';
import { describeLookup } from '../../directory/results.js';
import { usageError } from '../../errors.js';
import { force } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { printResult } from '../../io/output.js';

export default class Lookup extends Command {
  static override summary = "Get a name's entry, or the proof that it has none.";
  static override examples = [
    '<%= config.bin %> directory lookup alice@example.com --url http://127.0.0.1:8788/',
    '<%= config.bin %> directory lookup alice@example.com --url http://127.0.0.1:8788/ --field signing --out found.jwk',
  ];
  static override args = nameArg;
  static override flags = {
    field: Flags.string({
      description: 'Give only the exact bytes of this field, or fail.',
      helpValue: 'NAME',
    }),
    out: Flags.string({ description: 'Save the field.', helpValue: 'PATH', dependsOn: ['field'] }),
    force,
    ...clientFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Lookup);
    const found = await withClient({ ...flags, dataDir: this.config.dataDir }, (client) =>
      client.lookup(args.name),
    );
    if (flags.field === undefined)
      return printResult(describeLookup(found, flags.json), flags.json);
    const value = found.entry?.profile[flags.field];
    if (!value)
      throw usageError(
        found.entry
          ? `${found.name} has no field ${quoted(flags.field)}`
          : `${found.name} is ${found.status}`,
      );
    await deliver('value', value, flags);
  }
}
