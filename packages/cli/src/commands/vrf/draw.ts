import { Command } from '@oclif/core';
import { draw } from '@ptk/vrf';
import { inputFlags } from '../../io/input.js';
import { readDrawTerms } from '../../vrf/draw-terms.js';
import * as shared from '../../vrf/flags.js';
import { loadProver } from '../../vrf/key-file.js';
import { saveAndPrint } from '../../vrf/save.js';

export default class Draw extends Command {
  static override summary = 'Draw winners from a list, with a proof that the draw was fair.';
  static override description =
    'Publish the public key, the list and the count before the input is known. The input must be ' +
    "something that you can't choose, such as a later value of a public beacon.";
  static override usage = ['vrf draw --key KEY --entries PATH --count N [--input TEXT] [FLAGS]'];
  static override examples = [
    '<%= config.bin %> vrf draw --key key.jwk --input "beacon 5c1f" --entries entries.txt --count 2 --out draw.json',
  ];
  static override flags = {
    key: shared.key,
    ...shared.drawTerms,
    ...inputFlags,
    out: shared.out,
    force: shared.force,
    ...shared.common,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Draw);
    const { vrf, key } = await loadProver(flags);
    const drawn = draw(vrf, key, await readDrawTerms(flags));
    await saveAndPrint({ suite: key.suite, publicKey: key.publicKey, ...drawn }, flags);
  }
}
