import { Command, Flags } from '@oclif/core';
import { sign } from '@ptk/sharing/dcnet';
import { force, json, out } from '../../../flags.js';
import { deliverLine } from '../../../io/deliver.js';
import { inputFlags, readInput } from '../../../io/input.js';
import { readSecretKey } from '../../../key/read.js';
import { privateKeyFlag } from '../../../share/dcnet.js';

export default class Sign extends Command {
  static override summary = 'Sign with Ed25519.';
  static override examples = [
    '<%= config.bin %> key generate --type Ed25519 --out identity.jwk --public-out identity.pub.jwk',
    '<%= config.bin %> share dcnet sign --key identity.jwk --input-file client.vec --out client.sig',
  ];
  static override flags = {
    key: Flags.string({ ...privateKeyFlag('Ed25519'), required: true }),
    ...inputFlags,
    out: out('Write the bytes of the signature to this file, instead of printing hex.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Sign);
    const key = await readSecretKey('--key', flags.key, 'Ed25519');
    const signature = await sign(key, await readInput(flags));

    await deliverLine('signature', signature, flags);
  }
}
