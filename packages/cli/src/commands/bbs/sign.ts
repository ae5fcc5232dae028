import { Command, Flags } from '@oclif/core';
import { signCredential } from '@ptk/bbs/credential';
import * as shared from '../../bbs/flags.js';
import { readCommitment, readContent } from '../../bbs/inputs.js';
import { loadIssuer } from '../../bbs/key-file.js';
import { toJsonFile } from '../../bbs/results.js';
import { force, json, out } from '../../flags.js';
import { deliverJson } from '../../io/deliver.js';
import { inputFlags } from '../../io/input.js';

export default class Sign extends Command {
  static override summary = 'Sign a credential, as its issuer.';
  static override description =
    'The input is a flat JSON object, or a JSON array of raw messages. The result is JSON that holds it and the signature, for the holder alone.';
  static override examples = [
    `<%= config.bin %> bbs sign --key issuer.jwk --input '{"name": "Ada", "age": 36, "city": "London"}' --out signed.json`,
    `<%= config.bin %> bbs sign --key issuer.jwk --header "list v1" --input '["one", "two"]'`,
  ];
  static override flags = {
    key: Flags.string({
      description: "The issuer's secret key: a path or env:NAME.",
      helpValue: 'KEY',
      required: true,
    }),
    ...inputFlags,
    hex: shared.hex,
    ...shared.header('A value that every proof shows'),
    commitment: shared.commitment,
    suite: shared.suite(shared.KEYS_SUITE),
    out: out('Write the signed credential to this file.'),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Sign);
    const { bbs, key } = await loadIssuer(flags);
    const signed = await signCredential(bbs, {
      key,
      header: shared.readHeader(flags),
      commitment:
        flags.commitment === undefined
          ? undefined
          : await readCommitment(flags.commitment, bbs.suite),
      ...(await readContent(flags)),
    });
    await deliverJson(toJsonFile(signed), flags, { secret: true });
  }
}
