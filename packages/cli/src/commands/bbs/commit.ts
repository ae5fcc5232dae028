import { Command, Flags } from '@oclif/core';
import { loadBbs } from '@ptk/bbs';
import { commitCredential } from '@ptk/bbs/credential';
import * as shared from '../../bbs/flags.js';
import { readContent } from '../../bbs/inputs.js';
import { DEFAULT_SUITE } from '../../bbs/key-file.js';
import { toJsonFile } from '../../bbs/results.js';
import { force, json, out } from '../../flags.js';
import { deliverWithSecret } from '../../io/deliver.js';
import { note } from '../../io/output.js';

export default class Commit extends Command {
  static override summary = 'Commit to secret fields that an issuer will sign without seeing them.';
  static override description =
    'The input is secret, so it comes from --input-file or standard input. It is a flat JSON object or a JSON array of raw messages. The result is for bbs sign --commitment.';
  static override examples = [
    `echo "{\\"secret\\": \\"$(openssl rand -hex 32)\\"}" | <%= config.bin %> bbs commit --secret-out holder.json --out commitment.json`,
  ];
  static override flags = {
    'input-file': Flags.string({
      description: 'The secret fields or messages.',
      helpValue: 'PATH',
    }),
    hex: shared.hex,
    'secret-out': Flags.string({
      description: "The holder's secret file. The credential is no use without it.",
      helpValue: 'PATH',
      required: true,
    }),
    suite: Flags.string({
      description: `The issuer's suite: ${DEFAULT_SUITE} (the default) or bls12-381-shake-256.`,
      helpValue: 'SUITE',
    }),
    out: out('Write the commitment to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Commit);
    const { 'secret-out': secretOut } = flags;

    const made = await commitCredential(await loadBbs(flags.suite), await readContent(flags));
    const data = toJsonFile(made.exportHolderSecret());
    await deliverWithSecret(toJsonFile(made.commitment), flags, {
      flag: '--secret-out',
      path: secretOut,
      data,
    });
    note(`wrote ${secretOut}; keep it secret, and do not lose it`);
  }
}
