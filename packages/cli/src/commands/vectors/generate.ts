import { Command, Flags } from '@oclif/core';
import { generateVectors } from '@ptk/vectors';
import { force, json } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { note, toIndentedJson } from '../../io/output.js';

export default class Generate extends Command {
  static override summary = 'Write test vectors for other implementations to check.';
  static override description =
    'The same seed gives the same file, and anyone can work out the keys in it.';
  static override examples = [
    '<%= config.bin %> vectors generate --suite p256 --seed 1 --out p256.json',
    '<%= config.bin %> vectors generate --suite ed25519-ell2 --seed 7 --count 2',
  ];
  static override flags = {
    suite: Flags.string({
      description:
        'A hash, an XOF, a group, bls12-381 for the pairing, a cipher, or a VRF, JWE or BBS suite.',
      helpValue: 'SUITE',
      required: true,
    }),
    seed: Flags.integer({ description: 'A whole number.', helpValue: 'N', min: 0, required: true }),
    count: Flags.integer({
      description: 'The number of rounds of cases. Default: 5.',
      helpValue: 'N',
      min: 1,
    }),
    out: Flags.string({ description: 'Write to a file instead of printing.', helpValue: 'PATH' }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Generate);
    const { suite, seed, count, out } = flags;
    const file = await generateVectors({ suite, seed, count });
    const cases = file.groups.flatMap((group) => group.cases).length;
    await deliverJson(toIndentedJson(file), flags, { more: { cases } });
    if (out !== undefined) note(`wrote ${cases} cases to ${out}`);
  }
}
