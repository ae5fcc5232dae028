import { Flags } from '@oclif/core';
import { decodeText } from '@ptk/core/internal';
import { inputFlags, readInput } from '../../io/input.js';
import { printVerdict } from '../../io/verdict.js';
import { KmsCommand } from '../../kms/command.js';
import { keyFlags } from '../../kms/flags.js';
import { inFlags } from '../../kms/messages.js';

export default class VerifyJwt extends KmsCommand {
  static override summary = 'Check a JWT, and print its claims.';
  static override examples = [
    '<%= config.bin %> kms verify-jwt --keyset signer.pub.json --audience shop --input-file token.jwt',
  ];
  static override flags = {
    audience: Flags.string({
      description: 'Who is verifying. A token with an aud needs it.',
      helpValue: 'NAME',
    }),
    issuer: Flags.string({ description: 'The iss that it must have.', helpValue: 'NAME' }),
    subject: Flags.string({ description: 'The sub that it must have.', helpValue: 'NAME' }),
    typ: Flags.string({ description: 'The typ that its header must have.', helpValue: 'TYPE' }),
    'clock-tolerance': Flags.integer({
      description: 'For exp and nbf.',
      helpValue: 'SECONDS',
      min: 0,
    }),
    ...keyFlags,
    ...inputFlags,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(VerifyJwt);
    const { audience, issuer, subject, typ, 'clock-tolerance': clockTolerance } = flags;
    const { verify } = (await this.open(flags)).jwt();
    const token = decodeText(await readInput(flags, 2 ** 22))?.trim() ?? '';
    await printVerdict(flags.json, () =>
      verify(token, { audience, issuer, subject, typ, clockTolerance }).then(
        (verified) => ({ ...verified }),
        (error) => Promise.reject(inFlags(error)),
      ),
    );
  }
}
