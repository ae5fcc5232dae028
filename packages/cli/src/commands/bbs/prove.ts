import { Command, Flags } from '@oclif/core';
import { presentCredential } from '@ptk/bbs/credential';
import * as shared from '../../bbs/flags.js';
import { readCredential } from '../../bbs/inputs.js';
import { explain, toJsonFile } from '../../bbs/results.js';
import { force, json, out, repeatable } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { inputFlags } from '../../io/input.js';
import { note } from '../../io/output.js';

export default class Prove extends Command {
  static override summary = 'Reveal some fields of a credential, as its holder.';
  static override description =
    'The input is the result of bbs sign. The result is a presentation: JSON that holds the revealed fields and a proof, for the verifier.';
  static override examples = [
    '<%= config.bin %> bbs prove --input-file signed.json --reveal name,age --nonce 5f2a9c71 --out presentation.json',
  ];
  static override flags = {
    ...inputFlags,
    reveal: Flags.string({
      description:
        'The names of fields, or the indexes of raw messages, with commas between. \\, is a comma in a name. None by default.',
      helpValue: 'LIST',
      ...repeatable,
    }),
    ...shared.nonce,
    ...shared.signed,
    'reveal-committed': Flags.string({
      description: 'The same as --reveal, for what the holder committed to.',
      helpValue: 'LIST',
      dependsOn: ['holder-secret'],
      ...repeatable,
    }),
    'public-key': Flags.string(shared.PUBLIC_KEY),
    hex: shared.hex,
    ...shared.EXPECTED_HEADER,
    suite: shared.suite(shared.INPUTS_SUITE),
    out: out('Write the presentation to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Prove);
    const nonce = shared.readNonce(flags);
    const { credential, options, hint } = await readCredential(flags);
    const presentation = await presentCredential(credential, {
      ...options,
      nonce,
      reveal: shared.readSelection(flags.reveal, credential),
      revealCommitted: shared.readSelection(flags['reveal-committed'], options.holderSecret),
    }).catch(explain(hint));

    await deliverJson(toJsonFile(presentation), flags);
    if (!nonce?.length)
      note('warning: without --nonce, anyone who sees this presentation can use it again');
  }
}
