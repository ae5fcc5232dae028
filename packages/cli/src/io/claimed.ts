import { existsSync } from 'node:fs';
import { Flags } from '@oclif/core';
import { decodeText, parseHexOrBase64 } from '@ptk/core/internal';
import { about, usageError } from '../errors.js';
import { readAll } from './read.js';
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
  const isValue = /^(0x)?[\da-f\s]+$|^(?=.*[A-Z]).{14,}$/s.test(argument) && !existsSync(argument);
  const inline = isValue && parseHexOrBase64(argument);
  if (inline) return inline;
  const bytes = await readAll(argument, 2 ** 16).catch((error) =>
    Promise.reject(about(flag, error)),
  );
  const text = decodeText(bytes)?.trim();
  if (text === '') throw usageError(`${flag} is empty`);
  if (text === undefined || /[^\s!-~]/.test(text)) return bytes;
  const written = /^\{\s*"/.test(text) ? parseRecord(text)[name] : text;
  if (typeof written !== 'string') throw usageError(`${flag}: the JSON has no "${name}"`);
  return parseHexOrBase64(written) ?? bytes;
}
