import { Command, Flags } from '@oclif/core';
import { verifyCredential } from '@ptk/bbs/credential';
import * as shared from '../../bbs/flags.js';
import { readCredential } from '../../bbs/inputs.js';
import { describeVerified, explain } from '../../bbs/results.js';
import { json } from '../../flags.js';
import { inputFlags } from '../../io/input.js';
import { printVerdict } from '../../io/verdict.js';

export default class Verify extends Command {
  static override summary = 'Check a signed credential, and print what it says.';
  static override description =
    'The input is the result of bbs sign. Exits 1 if the signature does not hold.';
  static override examples = [
    '<%= config.bin %> bbs verify --public-key issuer.pub.jwk --input-file signed.json',
  ];
  static override flags = {
    'public-key': Flags.string({ ...shared.PUBLIC_KEY, required: true }),
    ...inputFlags,
    ...shared.signed,
    hex: shared.hex,
    ...shared.EXPECTED_HEADER,
    suite: shared.suite(shared.INPUTS_SUITE),
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Verify);
    const { credential, options, hint } = await readCredential(flags);
    const publicKey = options.publicKey as Uint8Array;
    await printVerdict(flags.json, () =>
      verifyCredential(credential, { ...options, publicKey }).then(describeVerified, explain(hint)),
    );
  }
}
