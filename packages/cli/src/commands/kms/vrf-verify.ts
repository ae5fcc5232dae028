import { Flags } from '@oclif/core';
import { getSuite } from '@ptk/vrf';
import { inputFlags, readInput } from '../../io/input.js';
import { printVerdict } from '../../io/verdict.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags, keyId } from '../../kms/flags.js';
import { checkClaim, readClaim } from '../../vrf/claim.js';

export default class VrfVerify extends KmsCommand {
  static override summary = 'Check a VRF proof under any enabled key.';
  static override description =
    'An input has one output for each key. Pass --key-id where the prover must have no choice.';
  static override examples = [
    '<%= config.bin %> kms vrf-verify --keyset vrf.json --cleartext --input "round 1" --proof round.json',
  ];
  static override flags = {
    proof: Flags.string({
      description: 'A file or the value: hex, base64, or a result of vrf-prove.',
      helpValue: 'PROOF',
      required: true,
    }),
    'key-id': Flags.integer(keyId('Accept this key alone.')),
    ...keyFlags,
    ...inputFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(VrfVerify);
    const { verify } = (await this.open(flags)).vrf();
    const claim = await readClaim(flags.proof);
    const input = await readInput(flags);
    await printVerdict(flags.json, async () => {
      const {
        suite,
        publicKey: bytes,
        ...proven
      } = await verify(input, claim.proof, { keyId: flags['key-id'] });
      checkClaim(claim, { suite: getSuite(suite), bytes }, { input, ...proven });
      return proven;
    });
  }
}
