import { Command, Flags } from '@oclif/core';
import { verifyPresentation } from '@ptk/bbs/credential';
import * as shared from '../../bbs/flags.js';
import { readPresentation } from '../../bbs/inputs.js';
import { readIssuer } from '../../bbs/key-file.js';
import { describeVerified, explain } from '../../bbs/results.js';
import { json } from '../../flags.js';
import { inputFlags } from '../../io/input.js';
import { note } from '../../io/output.js';
import { printVerdict } from '../../io/verdict.js';

export default class VerifyProof extends Command {
  static override summary = 'Check a presentation, and print the fields that it reveals.';
  static override description =
    'The input, or --proof, is the result of bbs prove. Exits 1 if the proof does not hold.';
  static override examples = [
    '<%= config.bin %> bbs verify-proof --public-key issuer.pub.jwk --nonce 5f2a9c71 --proof presentation.json',
  ];
  static override flags = {
    'public-key': Flags.string({ ...shared.PUBLIC_KEY, required: true }),
    ...shared.nonce,
    proof: Flags.string({
      description:
        'A presentation, or a bare proof: a file, or the value itself. With a bare proof, the input is the revealed messages by index.',
      helpValue: 'PROOF',
    }),
    ...inputFlags,
    hex: shared.hex,
    ...shared.EXPECTED_HEADER,
    suite: shared.suite(shared.INPUTS_SUITE),
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(VerifyProof);
    const issuer = await readIssuer(flags['public-key'], flags.suite);
    const options = { ...issuer, nonce: shared.readNonce(flags), header: shared.readHeader(flags) };
    const { presentation, hint = '' } = await readPresentation(flags, issuer.suite);
    await printVerdict(flags.json, () =>
      verifyPresentation(presentation, options).then(
        describeVerified,
        explain(options.nonce ? hint : `; no --nonce was given${hint}`),
      ),
    );
    if (!options.nonce?.length)
      note('warning: without --nonce, this may be a copy of an earlier presentation');
  }
}
