import { Command, Flags } from '@oclif/core';
import { decrypt } from '@ptk/sharing/dcnet';
import { force, json, out } from '../../../flags.js';
import { deliver } from '../../../io/deliver.js';
import { inputFlags, readInput } from '../../../io/input.js';
import { MAX_VECTOR, privateKeyFlag, readPrivateKey } from '../../../share/dcnet.js';

/** What encryption adds, so that all that is encrypted opens. */
const OVERHEAD = 93;

export default class Decrypt extends Command {
  static override summary = "Decrypt a message of ADCNet's ECIES.";
  static override examples = [
    '<%= config.bin %> share dcnet decrypt --key server.jwk --input-file message.ecies',
  ];
  static override flags = {
    key: Flags.string({ ...privateKeyFlag('P-256'), required: true }),
    ...inputFlags,
    out: out('Write the plaintext to this file, for its owner alone.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Decrypt);
    const key = await readPrivateKey(flags.key, 'P-256');
    const plaintext = await decrypt(key, await readInput(flags, MAX_VECTOR + OVERHEAD));
    const sources = [flags.key, flags['input-file']];
    await deliver('plaintext', plaintext, flags, { force: flags.force, secret: true, sources });
  }
}
