// The flags of `ptk jwe` that name keys, as the library's options.

import type { PtkError } from '@ptk/core';
import { decodeText } from '@ptk/core/internal';
import type { KeyInput } from '@ptk/jwe';
import { importKey, importKeySet, type Key } from '@ptk/keys';
import { about, usageError } from '../errors.js';
import { note } from '../io/output.js';
import { readPassphrase } from '../io/passphrase.js';
import { readSecret } from '../io/read.js';
import { readKeyArgument } from '../key/read.js';
import { inFlags, withFlagNames } from './messages.js';

/** The library reads text, where it also finds RSA and symmetric keys. The rest is DER or bare. */
async function toInput(flag: string, bytes: Uint8Array): Promise<string | object> {
  try {
    return decodeText(bytes) ?? (await importKey(bytes));
  } catch (error) {
    if (bytes[0] === '{'.charCodeAt(0))
      throw usageError(`${flag}: the JWK is not UTF-8 or UTF-16 text`);
    return withFlagNames(about(flag, error));
  }
}

export const secretKey = async (flag: string, argument: string): Promise<string | object> =>
  toInput(flag, await readSecret(argument, flag));

export const publicKey = async (flag: string, argument: string): Promise<string | object> =>
  toInput(flag, await readKeyArgument(flag, argument));

export async function each<T>(
  flag: string,
  values: string[],
  read: (flag: string, argument: string) => Promise<T>,
): Promise<T[]> {
  const keys: T[] = [];
  for (const argument of values) keys.push(await read(flag, argument));
  return keys;
}

/** `--kid ""` sends no id. */
export const withKid = (key: string | object, kid: string | undefined): KeyInput =>
  kid === undefined ? key : { key, kid: kid || null };

/** From the file, or from PTK_PASSPHRASE if the command has no key at all. */
export async function passphrases(
  file: string | undefined,
  hasKeys: boolean,
  flag: string,
): Promise<KeyInput[]> {
  const source =
    file ?? (hasKeys || !process.env.PTK_PASSPHRASE ? undefined : 'env:PTK_PASSPHRASE');
  if (source === undefined) {
    if (hasKeys) return [];
    throw usageError(`pass ${flag}, or a passphrase in --passphrase-file or PTK_PASSPHRASE`);
  }
  return [{ passphrase: await readPassphrase(source) }];
}

export const onSkip = ({ message }: PtkError): void =>
  note(`warning: passing over ${inFlags(message)}`);

/** The `--from` argument that holds this key. */
export async function sourceOf(
  sender: Key,
  values: string[],
  inputs: (string | object)[],
): Promise<string | undefined> {
  if (values.length === 1) return values[0];
  for (const [i, input] of inputs.entries()) {
    const keys = await importKeySet(input, { skipUnsupported: true }).catch(() => []);
    if (keys.some((key) => key.thumbprint() === sender.thumbprint())) return values[i];
  }
  return undefined;
}

/** A sender or a recipient, for `--json`. */
export const describeParty = (key: Key | undefined) =>
  key && { ...key.exportJwk(), thumbprint: key.thumbprint() };
