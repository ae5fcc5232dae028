import { Command, Flags } from '@oclif/core';
import { usageError } from '../errors.js';
import { force, hexFlag, json, textFlag } from '../flags.js';
import { algorithmFlag, lengthFlag, secretFlags } from '../hash/flags.js';
import { fixedHash, readSymmetricKey } from '../hash/secret.js';
import { deliverLine } from '../io/deliver.js';
import { textOrHex } from '../io/input.js';
import { note } from '../io/output.js';

export default class Hkdf extends Command {
  static override summary = 'Derive a key from a secret (RFC 5869).';
  static override description = 'HKDF is fast, so it does not protect a password.';
  static override examples = [
    '<%= config.bin %> hkdf --key secret.bin --info "my app, mac" --out mac.key',
    '<%= config.bin %> hkdf --key secret.bin --salt-hex 00ff --length 16',
  ];
  static override flags = {
    ...secretFlags('The secret'),
    algorithm: algorithmFlag('hash'),
    salt: textFlag('salt', 'The salt'),
    'salt-hex': hexFlag('The salt'),
    info: textFlag('info', 'What the key is for'),
    'info-hex': hexFlag('What the key is for'),
    length: lengthFlag("The length of the key. Default: the hash's size.", 255 * 64),
    step: Flags.option({
      description: 'Only one step. For expand, --key is what extract gave.',
      options: ['extract', 'expand'] as const,
    })(),
    out: Flags.string({
      description: "Write the key's bytes to a file, instead of printing them in hex.",
      helpValue: 'PATH',
    }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Hkdf);
    const { step, length, out } = flags;
    const hash = fixedHash(flags.algorithm);
    const salt = textOrHex('salt', flags.salt, flags['salt-hex']);
    const info = textOrHex('info', flags.info, flags['info-hex']);
    if (step === 'extract' && (info || length)) throw usageError('extract takes no info or length');
    if (step === 'expand' && salt) throw usageError('expand takes no salt');

    const secret = await readSymmetricKey(flags);
    const prk = step === 'expand' ? secret : hash.hkdfExtract({ secret, salt });
    const key = step === 'extract' ? prk : hash.hkdfExpand({ prk, info, length });
    await deliverLine('key', key, flags, { secret: true, more: { algorithm: hash.id } });
    if (out !== undefined) note(`wrote ${key.length} bytes to ${out}`);
  }
}
