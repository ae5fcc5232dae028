import { Command, Flags } from '@oclif/core';
import { encrypt } from '@ptk/sharing/dcnet';
import { force, json, out } from '../../../flags.js';
import { deliver } from '../../../io/deliver.js';
import { inputFlags, readInput } from '../../../io/input.js';
import { readPublicKey } from '../../../key/read.js';
import { MAX_VECTOR, publicKeyFlag } from '../../../share/dcnet.js';

export default class Encrypt extends Command {
  static override summary = "Encrypt to a public key, with ADCNet's ECIES.";
  static override examples = [
    '<%= config.bin %> share dcnet encrypt --to server.pub.jwk --input Hello --out message.ecies',
  ];
  static override flags = {
    to: Flags.string({ ...publicKeyFlag("The recipient's", 'P-256'), required: true }),
    ...inputFlags,
    out: out('Write the message to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Encrypt);
    const key = await readPublicKey('--to', flags.to, 'P-256');
    const message = await encrypt(key, await readInput(flags, MAX_VECTOR));

    await deliver('message', message, flags);
  }
}
