import { Flags } from '@oclif/core';
import { out, repeatable } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { readMessage } from '../../jwe/flags.js';
import { describeParty, each, onSkip, publicKey } from '../../jwe/keys.js';
import { KmsCommand } from '../../kms/command.js';
import { deliverStream, MAX_CIPHERTEXT, readWhole } from '../../kms/data.js';
import { checkFlags, encryptionFlags, symmetric } from '../../kms/encryption.js';
import { readAad } from '../../kms/flags.js';

export default class Decrypt extends KmsCommand {
  static override summary = 'Decrypt under any enabled key.';
  static override description =
    'A stream that was cut or changed leaves no --out file. On standard output, the segments before the fault have already gone out, so check the exit status.';
  static override examples = [
    '<%= config.bin %> kms decrypt --keyset keys.json --passphrase-file pass.txt --input-file inputs.enc --aad "table 1"',
  ];
  static override flags = {
    ...encryptionFlags,
    from: Flags.string({
      description: 'For ECDH keys: the public key of a sender to accept. Repeat it for several.',
      helpValue: 'KEY',
      ...repeatable,
    }),
    out: out('Write the plaintext to this file, for its owner alone.'),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Decrypt);
    const aad = readAad(flags);
    const keys = await this.open(flags);
    checkFlags(keys, flags, 'from');
    const options = { secret: true };
    if (keys.purpose === 'streaming-aead') {
      return deliverStream('plaintext', keys.streamingAead().decrypt(aad), flags, options);
    }
    if (keys.purpose === 'ecdh') {
      const from = flags.from && (await each('--from', flags.from, publicKey));
      const { plaintext, sender } = await keys
        .ecdh()
        .decryptJwe(await readMessage(flags), { aad, from, onSkip });
      return deliver('plaintext', plaintext, flags, {
        ...options,
        more: { sender: describeParty(sender) },
      });
    }
    const { decrypt } =
      keys.purpose === 'hybrid' ? keys.hybridDecrypter() : symmetric(keys, flags.envelope);
    await deliver(
      'plaintext',
      await decrypt(await readWhole(flags, MAX_CIPHERTEXT), aad),
      flags,
      options,
    );
  }
}
