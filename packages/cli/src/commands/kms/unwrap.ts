import { Flags } from '@oclif/core';
import { decodeWrappedKey } from '@ptk/jwe';
import { force, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { inputFlags, readInput, textOrHex } from '../../io/input.js';
import { allowed, ariesProfile, tagHex } from '../../jwe/flags.js';
import { publicKey } from '../../jwe/keys.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class Unwrap extends KmsCommand {
  static override summary = 'Recover a wrapped key under any enabled ECDH key.';
  static override examples = [
    '<%= config.bin %> kms unwrap --keyset bob.json --cleartext --input-file for-bob.json --out for-bob.bin',
  ];
  static override flags = {
    from: Flags.string({ description: "The sender's public key, for ECDH-1PU.", helpValue: 'KEY' }),
    alg: allowed('alg'),
    'tag-hex': tagHex,
    profile: ariesProfile,
    ...keyFlags,
    ...inputFlags,
    out: out('Write the key to this file, for its owner alone.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Unwrap);
    const { unwrapKey } = (await this.open(flags)).ecdh();
    const cek = await unwrapKey(await decodeWrappedKey(await readInput(flags, 2 ** 20)), {
      from: flags.from === undefined ? undefined : await publicKey('--from', flags.from),
      tag: textOrHex('tag', undefined, flags['tag-hex']),
      alg: flags.alg,
      profile: flags.profile,
    });
    await deliver('cek', cek, flags, { secret: true });
  }
}
