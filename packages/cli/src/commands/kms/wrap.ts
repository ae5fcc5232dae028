import { Flags } from '@oclif/core';
import { encodeWrappedKey } from '@ptk/jwe';
import { force, out } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { readInput, textOrHex } from '../../io/input.js';
import { ariesProfile, partyFlags, readParties, tagHex } from '../../jwe/flags.js';
import { publicKey } from '../../jwe/keys.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class Wrap extends KmsCommand {
  static override summary = 'Wrap a key by ECDH, outside a JWE.';
  static override description =
    "Without --to, it is wrapped to the keyset's primary key. The result is the JSON of jwe wrap.";
  static override examples = [
    'head -c 32 /dev/urandom | <%= config.bin %> kms wrap --keyset bob.json --cleartext --out for-bob.json',
  ];
  static override flags = {
    to: Flags.string({
      description: "A recipient's public key. The keyset is then the sender, by ECDH-1PU.",
      helpValue: 'KEY',
    }),
    'input-file': Flags.string({
      description: 'The key to wrap. By default, standard input.',
      helpValue: 'PATH',
    }),
    alg: Flags.string({
      description: 'ECDH-ES+A256KW by default; with --to, ECDH-1PU+A256KW.',
      helpValue: 'ALG',
    }),
    ...partyFlags,
    'tag-hex': tagHex,
    profile: ariesProfile,
    ...keyFlags,
    out: out('Write the wrapped key to this file.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Wrap);
    const { alg, profile } = flags;
    const { wrapKey } = (await this.open(flags)).ecdh();
    const wrapped = await wrapKey(await readInput(flags), {
      ...(flags.to !== undefined && { to: await publicKey('--to', flags.to) }),
      ...{ alg, profile, ...readParties(flags) },
      tag: textOrHex('tag', undefined, flags['tag-hex']),
    });
    await deliverJson(`${encodeWrappedKey(wrapped, { profile })}\n`, flags);
  }
}
