import { Command, Flags } from '@oclif/core';
import { drawInput, verifyDraw } from '@ptk/vrf';
import { inputFlags } from '../../io/input.js';
import { printVerdict } from '../../io/verdict.js';
import { checkClaim, readClaim } from '../../vrf/claim.js';
import { readDrawTerms } from '../../vrf/draw-terms.js';
import * as shared from '../../vrf/flags.js';
import { readPublicKey } from '../../vrf/key-file.js';
import { verifyOrExplain } from '../../vrf/verdict.js';

export default class VerifyDraw extends Command {
  static override summary = 'Check a draw, and print its winners.';
  static override description =
    'Exits 1 unless the input, the list, its order and the count are those of the draw.';
  static override usage = [
    'vrf verify-draw --public-key KEY --proof PROOF --entries PATH --count N [--input TEXT] [FLAGS]',
  ];
  static override examples = [
    '<%= config.bin %> vrf verify-draw --public-key public.jwk --proof draw.json --input "beacon 5c1f" --entries entries.txt --count 2',
  ];
  static override flags = {
    'public-key': Flags.string({ ...shared.PUBLIC_KEY, required: true }),
    proof: Flags.string({ ...shared.PROOF, required: true }),
    ...shared.drawTerms,
    ...inputFlags,
    ...shared.common,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(VerifyDraw);
    const key = await readPublicKey(flags['public-key'], flags.suite);
    const claim = await readClaim(flags.proof);
    const terms = await readDrawTerms(flags);
    await printVerdict(flags.json, async () => {
      const { output, winners } = await verifyOrExplain(
        key,
        flags.backend,
        claim,
        () => drawInput(terms),
        (vrf) => verifyDraw(vrf, key.bytes, terms, claim.proof),
      );
      checkClaim(claim, key, { input: terms.input, output, winners });
      return { output, winners };
    });
  }
}
