import { Command, Flags } from '@oclif/core';
import { loadVrf } from '@ptk/vrf';
import { writeKeyPair } from '../../io/out-file.js';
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
    const key = (await loadVrf(flags.suite)).generateKey();
    await writeKeyPair(flags, await toKeyFiles(key));
    note(`wrote ${flags.out}; ${NEVER_SIGN}`);
    await printResult({ suite: key.suite, publicKey: key.publicKey }, flags.json);
  }
}
