import { readClaimed, signatureFlag } from '../../io/claimed.js';
import { inputFlags, readInput } from '../../io/input.js';
import { printVerdict } from '../../io/verdict.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class Verify extends KmsCommand {
  static override summary = 'Check a signature under any enabled key.';
  static override examples = [
    '<%= config.bin %> kms verify --keyset signer.pub.json --input-file inputs.txt --signature inputs.sig',
  ];
  static override flags = {
    signature: signatureFlag,
    ...keyFlags,
    ...inputFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Verify);
    const { verify } = (await this.open(flags)).verifier();
    const signature = await readClaimed('signature', flags.signature);
    const message = await readInput(flags);
    await printVerdict(flags.json, () => verify(signature, message).then(() => ({})));
  }
}
