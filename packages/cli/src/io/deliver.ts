// A result that is data: to `--out`, to standard output, or into the object of `--json`.
// With both `--out` and `--json`, the object names the file.

import { toHex } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { isSamePlace, writeOutFile } from './out-file.js';
import { pieces, print, printData, printResult, type Result } from './output.js';

export interface OutFlags {
  readonly out?: string | undefined;
  readonly force: boolean;
  readonly json: boolean;
}

export interface DeliverOptions {
  /** Makes the file readable by its owner alone. */
  readonly secret?: boolean;
  /** Other members of the object of `--json`. */
  readonly more?: Result;
}

type Data = string | Uint8Array;

export const MAX_SHOWN = 2 ** 26;

export const save = (path: string, data: Data, force: boolean, secret = false): Promise<void> =>
  writeOutFile(path, { force, secret }, (write) => {
    for (const piece of pieces(data)) write(piece);
  });

/** Exact bytes, to `--out` or standard output; or with `--json` alone, the member `name`. */
export async function deliver(
  name: string,
  data: Data,
  { out, force, json }: OutFlags,
  { secret, more }: DeliverOptions = {},
): Promise<void> {
  if (out !== undefined) {
    await save(out, data, force, secret);
    return json ? printResult({ out, ...more }, true) : undefined;
  }
  if (!json) return printData(data);
  checkLimit('the data for --json', data.length, MAX_SHOWN, 'bytes');
  return printResult({ [name]: data, ...more }, true);
}

/** Like `deliver`, for a value that is printed as a line: bytes in hex, or text that has no line break. */
export function deliverLine(...args: Parameters<typeof deliver>): Promise<void> {
  const [, data, { out, json }] = args;
  if (json || out !== undefined) return deliver(...args);
  return printData(typeof data === 'string' ? data : toHex(data), true);
}

/** Like `deliver`, for text that is one JSON object already. */
export function deliverJson(
  text: string,
  flags: OutFlags,
  options?: DeliverOptions,
): Promise<void> {
  if (flags.out !== undefined) return deliver('', text, flags, options);
  return flags.json ? printResult(JSON.parse(text), true) : print(text.trimEnd().split('\n'));
}

/**
 * Like `deliverJson`, for a message that is no use without the secret that goes to the file of
 * `flag`. Nobody gets the message unless that is saved, and a refusal of either path changes neither.
 */
export async function deliverWithSecret(
  text: string,
  flags: OutFlags,
  secret: { flag: string; path: string; data: Data },
): Promise<void> {
  const { out, force, json } = flags;
  if (out !== undefined && isSamePlace(out, secret.path)) {
    throw usageError(`--out and ${secret.flag} name the same file`);
  }
  await writeOutFile(secret.path, { force, secret: true }, async (write) => {
    write(secret.data);
    if (out !== undefined) await save(out, text, force);
  });
  if (out === undefined) await deliverJson(text, flags);
  else if (json) await printResult({ out }, true);
}
