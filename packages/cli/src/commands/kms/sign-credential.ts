import { commitment, header, hex, readHeader } from '../../bbs/flags.js';
import { readCommitment, readContent } from '../../bbs/inputs.js';
import { toJsonFile } from '../../bbs/results.js';
import { force, out } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { inputFlags } from '../../io/input.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class SignCredential extends KmsCommand {
  static override summary = 'Sign a BBS credential, as bbs sign does.';
  static override description =
    'Holders and verifiers need no secret: they use ptk bbs, with the key from kms public --format jwk.';
  static override examples = [
    '<%= config.bin %> kms create --keyset issuer.json --template BBS_BLS12_381_SHA_256 --cleartext',
    `<%= config.bin %> kms sign-credential --keyset issuer.json --cleartext --input '{"name": "Ada", "age": 36}' --out ada.json`,
  ];
  static override flags = {
    ...keyFlags,
    ...inputFlags,
    hex,
    ...header('A value that every proof shows'),
    commitment,
    out: out('Write the signed credential to this file.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(SignCredential);
    const keys = await this.open(flags);
    const { signCredential } = keys.bbs();
    const suite = (await keys.jwks()).keys[0]?.alg as string;
    const signed = await signCredential({
      header: readHeader(flags),
      commitment:
        flags.commitment === undefined ? undefined : await readCommitment(flags.commitment, suite),
      ...(await readContent(flags)),
    });
    await deliverJson(toJsonFile(signed), flags, { secret: true });
  }
}
