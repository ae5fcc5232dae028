import { Command, Flags } from '@oclif/core';
import { checkLimit } from '@ptk/core/internal';
import { decrypt } from '@ptk/jwe';
import { force, hexFlag, json, out, repeatable, textFlag } from '../../flags.js';
import { deliver, MAX_SHOWN } from '../../io/deliver.js';
import { inputFlags, textOrHex } from '../../io/input.js';
import { note } from '../../io/output.js';
import * as shared from '../../jwe/flags.js';
import {
  describeParty,
  each,
  onSkip,
  passphrases,
  publicKey,
  secretKey,
  sourceOf,
} from '../../jwe/keys.js';
import { withFlagNames } from '../../jwe/messages.js';

export default class Decrypt extends Command {
  static override summary = 'Open a JWE.';
  static override description =
    'With --from, only a message that is authenticated as from that key opens.';
  static override examples = [
    '<%= config.bin %> jwe decrypt --key bob.jwk --from alice.pub.jwk --input-file message.jwe',
    '<%= config.bin %> jwe decrypt --key carol.pem --alg ECDH-ES+A256KW --out copy.txt < team.jwe',
  ];
  static override flags = {
    key: Flags.string({
      description: 'A secret key or JWK set: a path or env:NAME. Repeat it for several.',
      helpValue: 'KEY',
      ...repeatable,
    }),
    from: Flags.string({
      description:
        'The public key of a sender to accept: a path, or the key or did:key itself. Repeat it for several.',
      helpValue: 'KEY',
      ...repeatable,
    }),
    'passphrase-file': shared.passphraseFile,
    ...inputFlags,
    alg: shared.allowed('alg'),
    enc: shared.allowed('enc'),
    aad: textFlag('aad', 'The aad that the message must carry'),
    'aad-hex': hexFlag('The aad that the message must carry'),
    crit: Flags.string({
      description: 'A critical parameter that you will act on.',
      helpValue: 'NAME',
      ...repeatable,
    }),
    profile: shared.profile,
    ...shared.limitFlags,
    out: out('Write the plaintext to this file, for its owner alone.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Decrypt);
    const { key = [], from, alg, enc, crit, profile } = flags;
    const options = {
      keys: [
        ...(await each('--key', key, secretKey)),
        ...(await passphrases(flags['passphrase-file'], key.length > 0, '--key')),
      ],
      from: from && (await each('--from', from, publicKey)),
      ...{ alg, enc, crit, profile, onSkip },
      aad: textOrHex('aad', flags.aad, flags['aad-hex']),
      limits: shared.readLimits(flags),
    };
    const { plaintext, sender, recipient, ...rest } = await decrypt(
      await shared.readMessage(flags),
      options,
    ).catch(withFlagNames);

    if (flags.json) checkLimit('the aad to print', rest.aad?.length ?? 0, MAX_SHOWN, 'bytes');
    const more = { sender: describeParty(sender), recipient: describeParty(recipient), ...rest };
    await deliver('plaintext', plaintext, flags, { secret: true, more });
    if (flags.json) return;

    // On a terminal the last line is always ptk's, so that a plaintext can't pose as it.
    const isShown = process.stdout.isTTY && flags.out === undefined;

    if (sender) {
      const source = await sourceOf(sender, from ?? [], options.from ?? []);
      note(`authenticated as from ${source ?? 'a key'}, with thumbprint ${sender.thumbprint()}`);
    } else if (isShown) {
      note('the message is anonymous: anyone could have made it');
    }
  }
}
