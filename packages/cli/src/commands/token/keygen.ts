import { Command, Flags } from '@oclif/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { generateIssuerKey, importIssuerKey, tokenKeyId } from '@ptk/privacypass';
import { usageError } from '../../errors.js';
import { force, json, repeatable } from '../../flags.js';
import { save } from '../../io/deliver.js';
import { printResult } from '../../io/output.js';
import { readSecret } from '../../io/read.js';
import { parseTime } from '../../io/time.js';
import { readKeyFiles, writeKeyFile } from '../../token/files.js';
import { type } from '../../token/flags.js';

function secondsOf(text: string): number {
  const date = parseTime(text);
  if (date) return Math.ceil(date.getTime() / 1000);
  throw usageError(
    '--not-before takes a time with its zone, such as 2027-01-31T12:00Z, or seconds since 1970',
  );
}

async function readBareKey(source: string): Promise<Uint8Array> {
  const contents = await readSecret(source, '--secret');
  return parseHexOrBase64(decodeText(contents) ?? '-') ?? contents;
}

export default class Keygen extends Command {
  static override summary = "Make an issuer's key.";
  static override examples = [
    '<%= config.bin %> token keygen --out token1.json',
    '<%= config.bin %> token keygen --out token2.json --besides token1.json --not-before 2030-01-01',
  ];
  static override flags = {
    type: type(),
    out: Flags.string({ description: 'The secret key file.', helpValue: 'PATH', required: true }),
    'not-before': Flags.string({
      description: 'When origins begin to ask for it, such as 2027-01-31T12:00Z.',
      helpValue: 'TIME',
    }),
    besides: Flags.string({
      description: 'A key that will be served with it, and from which requests must tell it apart.',
      helpValue: 'KEY',
      ...repeatable,
    }),
    secret: Flags.string({
      description:
        'Take this secret key, in hex, base64, or for type 2 PEM or DER: a path or env:NAME.',
      helpValue: 'SECRET',
      exclusive: ['besides'],
    }),
    force,
    json,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Keygen);
    const tokenType = Number(flags.type ?? 2);
    const time = flags['not-before'];
    const options = time === undefined ? {} : { notBefore: secondsOf(time) };
    const besides = await readKeyFiles(flags.besides, '--besides');
    const key = await (flags.secret === undefined
      ? generateIssuerKey(tokenType, { ...options, besides })
      : importIssuerKey(tokenType, await readBareKey(flags.secret), options));
    await save(flags.out, writeKeyFile(key), flags.force, true);
    await printResult({ tokenType, keyId: tokenKeyId(key), ...options }, flags.json);
  }
}
