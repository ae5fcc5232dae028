import { Command, Flags } from '@oclif/core';
import { quoted } from '@ptk/core/internal';
import { openView } from '@ptk/transparency/claimchain';
import {
  chainFlag,
  describeChain,
  labelArg,
  publicationFlags,
  readPublication,
} from '../../claims/chain.js';
import { usageError } from '../../errors.js';
import { force, json, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { readSecretKey } from '../../key/read.js';

export default class Get extends Command {
  static override summary = 'Read a claim that you were granted.';
  static override examples = [
    '<%= config.bin %> claims get phone --from alice.chain --key reader.jwk --chain "$(grep -Eo \'[0-9a-f]{64}\' chain.json | head -1)"',
  ];
  static override args = labelArg;
  static override flags = {
    key: Flags.string({
      description: 'Your secret X25519 key: a path or env:NAME.',
      helpValue: 'KEY',
      required: true,
    }),
    chain: Flags.string({ ...chainFlag, required: true }),
    ...publicationFlags,
    out: out('Save the content.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Get);
    const reader = await readSecretKey('--key', flags.key, 'X25519');
    const view = await openView(await readPublication(flags.from), {
      chain: flags.chain,
      after: flags.after,
      reader,
    });
    const content = await view.get(args.label);
    if (!content)
      throw usageError(
        `block ${view.number} has no claim ${quoted(args.label)} that this key may read`,
      );
    await deliver('content', content, flags, { secret: true, more: describeChain(view, true) });
  }
}
