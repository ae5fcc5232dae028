import { Flags } from '@oclif/core';
import { decodeText } from '@ptk/core/internal';
import { about } from '../../errors.js';
import { force, out } from '../../flags.js';
import { deliverLine } from '../../io/deliver.js';
import { inputFlags, readInput } from '../../io/input.js';
import { parseJsonObject } from '../../io/json.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';

export default class SignJwt extends KmsCommand {
  static override summary = 'Sign claims as a JWT.';
  static override description = 'The input is a JSON object.';
  static override examples = [
    `<%= config.bin %> kms sign-jwt --store keys.db --id signer --passphrase-file pass.txt --input '{"sub": "ada", "aud": "shop"}' --expires-in 3600 --out token.jwt`,
  ];
  static override flags = {
    'expires-in': Flags.integer({
      description: 'Set iat to now, and exp this much later.',
      helpValue: 'SECONDS',
      min: 1,
    }),
    typ: Flags.string({ description: "The header's typ.", helpValue: 'TYPE' }),
    ...keyFlags,
    ...inputFlags,
    out: out('Write the token to this file, for its owner alone.'),
    force,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(SignJwt);
    const { sign } = (await this.open(flags)).jwt();
    const claims = parseClaims(await readInput(flags, 2 ** 20));
    const token = await sign(claims, { expiresIn: flags['expires-in'], typ: flags.typ });
    await deliverLine('jwt', token, flags, { secret: true });
  }
}

function parseClaims(bytes: Uint8Array): Record<string, unknown> {
  try {
    return parseJsonObject(decodeText(bytes) ?? '', { exact: true });
  } catch (error) {
    throw about('the claims', error);
  }
}
