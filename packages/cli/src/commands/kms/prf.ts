import { Flags } from '@oclif/core';
import { force, out } from '../../flags.js';
import { deliverLine } from '../../io/deliver.js';
import { inputFlags, readInput } from '../../io/input.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';

export default class Prf extends KmsCommand {
  static override summary = 'Compute a pseudorandom function.';
  static override examples = [
    '<%= config.bin %> kms create --keyset prf.json --template HKDF_SHA256 --cleartext',
    '<%= config.bin %> kms prf --keyset prf.json --cleartext --input "user 7" --length 16',
  ];
  static override flags = {
    length: Flags.integer({
      description: 'Of the output.',
      helpValue: 'BYTES',
      min: 1,
      required: true,
    }),
    'key-id': Flags.integer(keyId('By default, the primary.')),
    ...keyFlags,
    ...inputFlags,
    out: out('Write the bytes to this file, for its owner alone, instead of printing hex.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Prf);
    const { compute } = (await this.open(flags)).prf();
    const output = await compute(await readInput(flags), flags.length, { keyId: flags['key-id'] });
    await deliverLine('output', output, flags, { secret: true });
  }
}
