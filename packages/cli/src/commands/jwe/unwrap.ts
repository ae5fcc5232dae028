import { Command, Flags } from '@oclif/core';
import { decodeWrappedKey, unwrapKey } from '@ptk/jwe';
import { force, json, out } from '../../flags.js';
import { deliver } from '../../io/deliver.js';
import { inputFlags, readInput, textOrHex } from '../../io/input.js';
import { note } from '../../io/output.js';
import * as shared from '../../jwe/flags.js';
import { publicKey, secretKey } from '../../jwe/keys.js';
import { withFlagNames } from '../../jwe/messages.js';

const DERIVED = "a derived key can't be checked: a wrong --key or --from gives another one";

export default class Unwrap extends Command {
  static override summary = 'Recover a key from the JSON that wrap, or Aries, wrote.';
  static override description = `Unlike a wrapped key, ${DERIVED}.`;
  static override examples = [
    '<%= config.bin %> jwe unwrap --key bob.jwk --input-file wrapped.json --out key.bin',
  ];
  static override flags = {
    key: Flags.string({
      description: "The recipient's secret key: a path or env:NAME.",
      helpValue: 'KEY',
      required: true,
    }),
    from: Flags.string({
      description: "The sender's public key: a path, or the key or did:key itself.",
      helpValue: 'KEY',
    }),
    ...inputFlags,
    alg: shared.allowed('alg'),
    'tag-hex': shared.tagHex,
    profile: shared.ariesProfile,
    out: out('Write the key to this file, for its owner alone.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Unwrap);
    const options = {
      key: await secretKey('--key', flags.key),
      from: flags.from === undefined ? undefined : await publicKey('--from', flags.from),
      tag: textOrHex('tag', undefined, flags['tag-hex']),
      alg: flags.alg,
      profile: flags.profile,
    };
    const wrapped = await decodeWrappedKey(await readInput(flags, 2 ** 20));
    const cek = await unwrapKey(wrapped, options).catch(withFlagNames);
    if (wrapped.enc !== undefined) note(`warning: ${DERIVED}`);
    await deliver('cek', cek, flags, { secret: true });
  }
}
