import { Command, Flags } from '@oclif/core';
import { parseHex } from '@ptk/core';
import { decodeText } from '@ptk/core/internal';
import { decrypt } from '@ptk/sharing/dcnet';
import { force, json, out } from '../../../flags.js';
import { deliver } from '../../../io/deliver.js';
import { inputFlags, readInput } from '../../../io/input.js';
import { parseRecord } from '../../../io/record.js';
import { readSecretKey } from '../../../key/read.js';
import { MAX_VECTOR, privateKeyFlag } from '../../../share/dcnet.js';

/** What encryption adds, so that all that is encrypted opens. */
const OVERHEAD = 93;

/** A message begins with the byte 4, and what `encrypt --json` prints with a brace. */
function bare(input: Uint8Array): Uint8Array {
  const text = input[0] === 4 ? undefined : decodeText(input)?.trim();
  return (text?.startsWith('{') && parseHex(`${parseRecord(text).message}`)) || input;
}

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
    const key = await readSecretKey('--key', flags.key, 'P-256');
    const plaintext = await decrypt(key, bare(await readInput(flags, MAX_VECTOR + OVERHEAD)));

    await deliver('plaintext', plaintext, flags, { secret: true });
  }
}
