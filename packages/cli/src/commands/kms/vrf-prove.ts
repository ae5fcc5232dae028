import { force, out } from '../../flags.js';
import { inputFlags, readInput } from '../../io/input.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';
import { saveAndPrint } from '../../vrf/save.js';

export default class VrfProve extends KmsCommand {
  static override summary = 'Compute a VRF output with its proof, as vrf prove does.';
  static override examples = [
    '<%= config.bin %> kms create --keyset vrf.json --template ECVRF_ED25519_ELL2 --cleartext',
    '<%= config.bin %> kms vrf-prove --keyset vrf.json --cleartext --input "round 1" --out round.json',
  ];
  static override flags = {
    ...keyFlags,
    ...inputFlags,
    out: out('Also save the result, as JSON.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(VrfProve);
    const { prove } = (await this.open(flags)).vrf();
    await saveAndPrint({ ...(await prove(await readInput(flags))) }, flags);
  }
}
