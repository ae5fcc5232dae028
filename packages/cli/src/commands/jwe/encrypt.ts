import { Command, Flags } from '@oclif/core';
import { encrypt, type Header } from '@ptk/jwe';
import { about, usageError } from '../../errors.js';
import { force, hexFlag, json, out, repeatable, textFlag } from '../../flags.js';
import { deliverLine } from '../../io/deliver.js';
import { inputFlags, readInput, textOrHex } from '../../io/input.js';
import { parseJsonObject } from '../../io/json.js';
import * as shared from '../../jwe/flags.js';
import { each, onSkip, passphrases, publicKey, secretKey, withKid } from '../../jwe/keys.js';
import { withFlagNames } from '../../jwe/messages.js';

export default class Encrypt extends Command {
  static override summary = 'Encrypt a message to one or more recipients.';
  static override description = 'With --from, the recipients can tell that it is from that key.';
  static override examples = [
    '<%= config.bin %> jwe encrypt --to bob.pub.jwk --from alice.jwk --input "Hello" --out message.jwe',
    '<%= config.bin %> jwe encrypt --to team.jwks --enc XC20P --input-file inputs.txt --out team.jwe',
    '<%= config.bin %> jwe encrypt --to alice.pub.jwk --profile didcomm --input "{}"',
  ];
  static override flags = {
    to: Flags.string({
      description:
        "A recipient's key or JWK set: a path, env:NAME, or a public key or did:key itself. Repeat it for several.",
      helpValue: 'KEY',
      ...repeatable,
    }),
    from: shared.sender,
    'passphrase-file': shared.passphraseFile,
    ...inputFlags,
    alg: Flags.string({
      description: 'ECDH-ES+A256KW by default; with --from, ECDH-1PU+A256KW.',
      helpValue: 'ALG',
    }),
    enc: Flags.string({
      description: 'A256GCM by default; with --from, A256CBC-HS512.',
      helpValue: 'ENC',
    }),
    format: Flags.option({
      description: 'By default, the shortest that can hold the message.',
      options: ['compact', 'flattened', 'general'] as const,
    })(),
    aad: textFlag('aad', 'Data to send in the clear, authenticated'),
    'aad-hex': hexFlag('Data to send in the clear, authenticated'),
    ...shared.partyFlags,
    kid: Flags.string({
      description:
        'The id to send for each --to, in order, in place of the key\'s own. "" sends none.',
      helpValue: 'ID',
      ...repeatable,
    }),
    skid: Flags.string({
      description: 'The id to send for --from, in place of the key\'s own. "" sends none.',
      helpValue: 'ID',
      dependsOn: ['from'],
    }),
    header: Flags.string({
      description: 'More protected parameters, such as {"cty":"JWT"}.',
      helpValue: 'JSON',
    }),
    profile: shared.profile,
    ...shared.sizeFlags,
    out: out('Write the JWE to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Encrypt);
    const { to = [], from, kid, alg, enc, format, profile } = flags;
    if (kid && kid.length !== to.length) throw usageError('give one --kid for each --to, or none');
    const recipients = (await each('--to', to, publicKey)).map((key, i) => withKid(key, kid?.[i]));
    const options = {
      to: [...recipients, ...(await passphrases(flags['passphrase-file'], to.length > 0, '--to'))],
      from: from === undefined ? undefined : withKid(await secretKey('--from', from), flags.skid),
      ...{ alg, enc, format, profile, onSkip, ...shared.readParties(flags) },
      aad: textOrHex('aad', flags.aad, flags['aad-hex']),
      header: parseHeader(flags.header),
      limits: shared.readLimits(flags),
    };
    const jwe = await encrypt(await readInput(flags), options).catch(withFlagNames);

    // The file has no final line break, which some libraries would take for part of the tag.
    await deliverLine('jwe', jwe, flags);
  }
}

function parseHeader(text: string | undefined): Header | undefined {
  try {
    return text === undefined ? undefined : parseJsonObject(text, { exact: true });
  } catch (error) {
    throw about('--header', error);
  }
}
