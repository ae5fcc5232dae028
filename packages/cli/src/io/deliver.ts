// A result that is data: to `--out`, to standard output, or into the object of `--json`.

import { toHex } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { emit } from './emit.js';
import type { OutOptions } from './out-file.js';
import { print, printResult, type Result } from './output.js';

export interface OutFlags {
  readonly out?: string | undefined;
  readonly json: boolean;
}

export const MAX_SHOWN = 2 ** 26;

/** Exact bytes, to `--out` or standard output; or with `--json` alone, the member `name`. */
export async function deliver(
  name: string,
  data: Uint8Array | string,
  { out, json }: OutFlags,
  options: OutOptions,
  more: Result = {},
): Promise<void> {
  if (json && out === undefined) {
    checkLimit('the data for --json', data.length, MAX_SHOWN, 'bytes');
    return printResult({ [name]: data, ...more }, true);
  }
  await emit(data, out, options);
  if (json) await printResult({ out, ...more }, true);
}

/** Like `deliver`, for a value that is short enough to print as a line. */
export function deliverLine(...args: Parameters<typeof deliver>): Promise<void> {
  const [, data, { out, json }] = args;
  if (json || out !== undefined) return deliver(...args);
  return print(`${typeof data === 'string' ? data : toHex(data)}\n`);
}
