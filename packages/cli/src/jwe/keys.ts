// The flags of `ptk jwe` that name keys, as the library's options.
import { decodeText, PtkError } from '@ptk/core';
import type { KeyInput } from '@ptk/jwe';
import { importKey } from '@ptk/keys';
import { about, usageError } from '../errors.js';
import { readSecret } from '../io/read.js';
import { readKeyArgument } from '../key/read.js';

/** The library reads text, where it also finds RSA and symmetric keys. The rest is DER or bare. */
async function toInput(flag: string, bytes: Uint8Array): Promise<string | object> {
  return decodeText(bytes) ?? importKey(bytes).catch((error) => Promise.reject(about(flag, error)));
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
  const passphrase = decodeText(await readSecret(source, '--passphrase-file'))?.replace(
    /[\r\n]+$/,
    '',
  );
  if (!passphrase || /[\r\n]/.test(passphrase))
    throw usageError('the passphrase must be one line of text');
  return [{ passphrase }];
}

/** The library's messages name its options, which are flags here. */
export function withFlagNames(error: unknown): never {
  if (!(error instanceof PtkError)) throw error;
  const message = error.message
    .replace(/`(to|from|key|crit)s?`/g, '--$1')
    .replace(/pass the profile (\w+)/, 'pass --profile $1')
    .replace(/name the curve$/, 'convert them first: ptk key convert --type CURVE');
  throw new PtkError(error.code, message);
}
