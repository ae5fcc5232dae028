import { Command, Flags } from '@oclif/core';
import { type CurveName, generateKey } from '@ptk/keys';
import { usageError } from '../../errors.js';
import * as shared from '../../flags.js';
import { writeKeyPair } from '../../io/out-file.js';
import { printResult } from '../../io/output.js';
import { TYPES } from '../../key/read.js';
import { describeKey, encodeKeys, formatOf, kid } from '../../key/write.js';

const FORMATS = ['jwk', 'pem', 'der'] as const;

export default class Generate extends Command {
  static override summary = 'Make a key.';
  static override examples = [
    '<%= config.bin %> key generate --type X25519 --out alice.jwk --public-out alice.pub.jwk',
    '<%= config.bin %> key generate --type X25519 --kid bob-1 --out bob.jwk',
    '<%= config.bin %> key generate --type P-256 --out carol.pem',
  ];
  static override flags = {
    type: Flags.string({ description: `${TYPES}.`, helpValue: 'CURVE', default: 'X25519' }),
    out: Flags.string({ description: 'The secret key file.', helpValue: 'PATH', required: true }),
    'public-out': shared.out('Also write the public key.'),
    format: Flags.option({
      description: "By default the ending of each file's name, or else jwk.",
      options: FORMATS,
    })(),
    kid,
    force: shared.force,
    json: shared.json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Generate);
    const key = await generateKey(flags.type as CurveName, { kid: flags.kid });
    const formatFor = (path?: string) =>
      flags.format ?? FORMATS.find((name) => name === formatOf(path)) ?? 'jwk';
    if (flags.kid !== undefined && formatFor(flags.out) !== 'jwk')
      throw usageError('only a JWK holds a --kid');
    await writeKeyPair(flags, {
      secret: encodeKeys([key], formatFor(flags.out)),
      public: encodeKeys([key.toPublic()], formatFor(flags['public-out'])),
    });
    await printResult(describeKey(key), flags.json);
  }
}
