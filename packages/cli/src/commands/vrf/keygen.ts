import { Command, Flags } from '@oclif/core';
import { loadVrf } from '@ptk/vrf';
import { usageError } from '../../errors.js';
import { isSamePlace, writeOutFile } from '../../io/out-file.js';
import { note, printResult } from '../../io/output.js';
import * as shared from '../../vrf/flags.js';
import { NEVER_SIGN, toKeyFiles } from '../../vrf/key-file.js';

export default class Keygen extends Command {
  static override summary = 'Make a VRF key.';
  static override description = 'The key file is a JWK that remembers its suite.';
  static override examples = [
    '<%= config.bin %> vrf keygen --out key.jwk --public-out public.jwk',
    '<%= config.bin %> vrf keygen --suite p256-sswu --out p256.jwk',
  ];
  static override flags = {
    suite: shared.suite('ed25519-ell2'),
    out: Flags.string({ description: 'The secret key file.', helpValue: 'PATH', required: true }),
    'public-out': Flags.string({
      description: 'Also write a public key file, for verifiers.',
      helpValue: 'PATH',
    }),
    force: shared.force,
    json: shared.json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Keygen);
    const { out, 'public-out': publicOut, force } = flags;
    if (publicOut !== undefined && isSamePlace(publicOut, out)) {
      throw usageError('--out and --public-out name the same file');
    }
    const key = (await loadVrf(flags.suite)).generateKey();
    const files = await toKeyFiles(key);
    // Nested, so that a refusal of either path leaves both as they were.
    await writeOutFile(out, { force, secret: true }, async (write) => {
      write(files.secret);
      if (publicOut === undefined) return;
      await writeOutFile(publicOut, { force, sources: [out] }, (write) => write(files.public));
    });
    note(`wrote ${out}; ${NEVER_SIGN}`);
    await printResult({ suite: key.suite, publicKey: key.publicKey }, flags.json);
  }
}
