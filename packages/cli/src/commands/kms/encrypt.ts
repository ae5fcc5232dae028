import { Flags } from '@oclif/core';
import { out, repeatable } from '../../flags.js';
import { deliver, deliverLine } from '../../io/deliver.js';
import { each, onSkip, publicKey } from '../../jwe/keys.js';
import { KmsCommand } from '../../kms/command.js';
import { deliverStream, MAX_PLAINTEXT, readWhole } from '../../kms/data.js';
import { checkFlags, encryptionFlags, symmetric } from '../../kms/encryption.js';
import { readAad } from '../../kms/flags.js';

export default class Encrypt extends KmsCommand {
  static override summary = 'Encrypt under the primary key.';
  static override description =
    'The keyset decides how: AEAD, deterministic, streaming, hybrid, or for ECDH keys a JWE. The last two need only the public keyset.';
  static override examples = [
    '<%= config.bin %> kms encrypt --keyset keys.json --passphrase-file pass.txt --input-file inputs.txt --aad "table 1" --out inputs.enc',
  ];
  static override flags = {
    ...encryptionFlags,
    to: Flags.string({
      description:
        "For ECDH keys: a recipient's public key, to whom the JWE is authenticated as from this keyset. Repeat it for several.",
      helpValue: 'KEY',
      ...repeatable,
    }),
    out: out('Write the ciphertext to this file.'),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Encrypt);
    const aad = readAad(flags);
    const keys = await this.open(flags);
    checkFlags(keys, flags, 'to');

    if (keys.purpose === 'streaming-aead') {
      return deliverStream('ciphertext', keys.streamingAead().encrypt(aad), flags);
    }
    if (keys.purpose === 'ecdh') {
      const sending = flags.to && { to: await each('--to', flags.to, publicKey), onSkip };
      const jwe = await keys
        .ecdh()
        .encryptJwe(await readWhole(flags, MAX_PLAINTEXT), { aad, ...sending });
      return deliverLine('jwe', jwe, flags);
    }
    const { encrypt } =
      keys.purpose === 'hybrid' ? keys.hybridEncrypter() : symmetric(keys, flags.envelope);
    await deliver('ciphertext', await encrypt(await readWhole(flags, MAX_PLAINTEXT), aad), flags);
  }
}
