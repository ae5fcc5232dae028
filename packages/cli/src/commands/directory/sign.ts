import { Command } from '@oclif/core';
import { signChange } from '@ptk/transparency/client';
import { changeArg, keysFlag, readChange, readKeys, showChange } from '../../directory/changes.js';
import { usageError } from '../../errors.js';
import { force, json, out } from '../../flags.js';

export default class Sign extends Command {
  static override summary = 'Show a saved change, or add signatures to it.';
  static override description =
    'It needs no network. Read a change without --key before you sign it: whoever meets the policy that it shows will own the name.';
  static override examples = [
    '<%= config.bin %> directory update alice@example.com --url http://127.0.0.1:8788/ --remove phone --out change.json',
    '<%= config.bin %> directory sign change.json',
    '<%= config.bin %> directory sign change.json --key alice2.jwk --out signed.json',
  ];
  static override args = changeArg;
  static override flags = {
    key: keysFlag,
    out: out('Where to save the signed change.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Sign);
    if ((flags.key === undefined) !== (flags.out === undefined))
      throw usageError('--key and --out go together');
    const [change, keys] = [await readChange(args.change), await readKeys(flags.key)];
    await showChange(keys.length > 0 ? await signChange(change, keys) : change, flags);
  }
}
