import { Command, Flags } from '@oclif/core';
import { agreeKey, encodeWrappedKey, wrapKey } from '@ptk/jwe';
import { usageError } from '../../errors.js';
import { force, json, out } from '../../flags.js';
import { deliverJson, deliverWithSecret } from '../../io/deliver.js';
import { readInput, textOrHex } from '../../io/input.js';
import { note } from '../../io/output.js';
import * as shared from '../../jwe/flags.js';
import { publicKey, secretKey } from '../../jwe/keys.js';
import { withFlagNames } from '../../jwe/messages.js';

export default class Wrap extends Command {
  static override summary = 'Wrap a key for a recipient, outside a JWE.';
  static override description =
    'The key is the exact bytes of --input-file or of standard input. ECDH-ES and ECDH-1PU alone ' +
    'derive a key instead, and write it to --cek-out. The result is JSON.';
  static override examples = [
    'head -c 32 /dev/urandom | <%= config.bin %> jwe wrap --to bob.pub.jwk --out wrapped.json',
    '<%= config.bin %> jwe wrap --to bob.pub.jwk --from alice.jwk --alg ECDH-1PU --cek-out cek.bin',
  ];
  static override flags = {
    to: Flags.string({
      description: "The recipient's key: a path, or the key or did:key itself.",
      helpValue: 'KEY',
      required: true,
    }),
    from: shared.sender,
    'input-file': Flags.string({ description: 'The key to wrap.', helpValue: 'PATH' }),
    alg: Flags.string({
      description: 'ECDH-ES+A256KW by default; with --from, ECDH-1PU+A256KW.',
      helpValue: 'ALG',
    }),
    ...shared.partyFlags,
    'tag-hex': shared.tagHex,
    'cek-out': Flags.string({
      description: 'Derive a key, and write it to this file.',
      helpValue: 'PATH',
    }),
    enc: Flags.string({
      description: 'What the derived key is for. A256GCM by default.',
      helpValue: 'ENC',
    }),
    profile: shared.ariesProfile,
    out: out('Write the wrapped key to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Wrap);
    const { alg, enc, profile, 'cek-out': cekOut } = flags;
    if (alg !== undefined && alg.includes('+') === (cekOut !== undefined) && /^ecdh/i.test(alg)) {
      throw usageError(
        cekOut
          ? '--cek-out is for --alg ECDH-ES and ECDH-1PU, which wrap no key'
          : `${alg} derives a key and wraps none; pass --cek-out`,
      );
    }
    const others =
      cekOut === undefined ? (['enc'] as const) : (['input-file', 'tag-hex', 'profile'] as const);
    const stray = others.find((name) => flags[name] !== undefined);
    if (stray)
      throw usageError(
        `--${stray} ${cekOut === undefined ? 'needs' : 'does not go with'} --cek-out`,
      );

    const options = {
      to: await publicKey('--to', flags.to),
      from: flags.from === undefined ? undefined : await secretKey('--from', flags.from),
      ...{ alg, ...shared.readParties(flags) },
    };
    if (cekOut === undefined) {
      const tag = textOrHex('tag', undefined, flags['tag-hex']);
      const wrapped = await wrapKey(await readInput(flags), { ...options, tag, profile }).catch(
        withFlagNames,
      );
      if (tag && flags.from === undefined)
        note('warning: without --from, the key is not bound to --tag-hex');
      return deliverJson(`${encodeWrappedKey(wrapped, { profile })}\n`, flags);
    }
    const { cek, wrapped } = await agreeKey({ ...options, enc }).catch(withFlagNames);
    const secret = { flag: '--cek-out', path: cekOut, data: cek };
    await deliverWithSecret(`${encodeWrappedKey(wrapped)}\n`, flags, secret);
  }
}
