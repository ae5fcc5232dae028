import { Command, Flags } from '@oclif/core';
import { verify } from '@ptk/sharing/dcnet';
import { json } from '../../../flags.js';
import { readClaimed, signatureFlag } from '../../../io/claimed.js';
import { inputFlags, readInput } from '../../../io/input.js';
import { printVerdict } from '../../../io/verdict.js';
import { readPublicKey } from '../../../key/read.js';
import { publicKeyFlag } from '../../../share/dcnet.js';

export default class Verify extends Command {
  static override summary = 'Check an Ed25519 signature.';
  static override examples = [
    '<%= config.bin %> share dcnet verify --public-key identity.pub.jwk --signature client.sig --input-file client.vec',
  ];
  static override flags = {
    'public-key': Flags.string({ ...publicKeyFlag("The signer's", 'Ed25519'), required: true }),
    signature: signatureFlag,
    ...inputFlags,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Verify);
    const key = await readPublicKey('--public-key', flags['public-key'], 'Ed25519');
    const signature = await readClaimed('signature', flags.signature);
    const message = await readInput(flags);
    await printVerdict(flags.json, () => verify(key, signature, message).then(() => ({})));
  }
}
