import { Command, Flags } from '@oclif/core';
import { loadBbs } from '@ptk/bbs';
import * as shared from '../../bbs/flags.js';
import { DEFAULT_SUITE, toKeyFiles } from '../../bbs/key-file.js';
import { force, json } from '../../flags.js';
import { writeKeyPair } from '../../io/out-file.js';
import { note, printResult } from '../../io/output.js';

export default class Keygen extends Command {
  static override summary = "Make an issuer's key.";
  static override description =
    'The key file is a JWK that remembers its suite. Choose bbs-plus only to work with Aries or MATTR.';
  static override examples = [
    '<%= config.bin %> bbs keygen --out issuer.jwk --public-out issuer.pub.jwk',
    '<%= config.bin %> bbs keygen --suite bbs-plus --out aries.jwk',
  ];
  static override flags = {
    suite: shared.suite(DEFAULT_SUITE),
    out: Flags.string({ description: 'The secret key file.', helpValue: 'PATH', required: true }),
    'public-out': Flags.string({
      description: 'Also write a public key file, for holders and verifiers.',
      helpValue: 'PATH',
    }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Keygen);
    const key = await (await loadBbs(flags.suite)).generateKey();
    await writeKeyPair(flags, await toKeyFiles(key));
    note(`wrote ${flags.out}`);
    await printResult({ suite: key.suite, publicKey: key.publicKey }, flags.json);
  }
}
