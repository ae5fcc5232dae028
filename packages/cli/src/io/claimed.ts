import { existsSync } from 'node:fs';
import { Flags } from '@oclif/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { about, usageError } from '../errors.js';
import { readAll, refuseAmbiguous } from './read.js';
import { parseRecord } from './record.js';

export const signatureFlag = Flags.string({
  description: 'A file, or the value in hex or base64.',
  helpValue: 'SIGNATURE',
  required: true,
});

/** A signature or a tag: in a file or as the value, and as bytes, hex, base64 or ptk's JSON. */
export async function readClaimed(
  name: 'signature' | 'tag',
  argument: string,
  flag = `--${name}`,
): Promise<Uint8Array> {
  if (argument === '') throw usageError(`${flag} is empty`);
  // Many paths are base64 too. A value has ten bytes or more, and so all but surely a capital.
  const inline =
    /^(0x)?[\da-f\s]+$|^(?=.*[A-Z]).{14,}$/s.test(argument) && parseHexOrBase64(argument);
  if (inline && !existsSync(argument)) return inline;
  try {
    if (inline) refuseAmbiguous(argument);
    return parseClaimed(name, await readAll(argument, 2 ** 16));
  } catch (error) {
    throw about(flag, error);
  }
}

export function parseClaimed(name: string, bytes: Uint8Array): Uint8Array {
  const text = decodeText(bytes)?.trim();
  if (text === '') throw usageError('the file is empty');
  if (text === undefined || /[^\s!-~]/.test(text)) return bytes;
  const written = /^\{\s*"/.test(text) ? parseRecord(text)[name] : text;
  if (typeof written !== 'string') throw usageError(`the JSON has no "${name}"`);
  return parseHexOrBase64(written) ?? bytes;
}
