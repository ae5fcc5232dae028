// The data that keys work on, and what comes of it.
import { existsSync, fstatSync, statSync } from 'node:fs';
import { checkLimit, decodeText, PtkError, parseHexOrBase64, toHex } from '@ptk/core';
import { about, usageError } from '../errors.js';
import { emit } from '../io/emit.js';
import { type InputFlags, locateInput, readInput } from '../io/input.js';
import { type OutOptions, writeOutFile } from '../io/out-file.js';
import { print, printResult, type Result } from '../io/output.js';
import { Progress } from '../io/progress.js';
import { readAll, readChunksInPlace } from '../io/read.js';
import { parseRecord } from '../io/record.js';

export interface OutFlags {
  readonly out?: string | undefined;
  readonly json: boolean;
}

const MAX_SHOWN = 2 ** 26;

/** Room for what a key adds to the largest plaintext, so that all that is encrypted opens. */
export const MAX_PLAINTEXT = 2 ** 28;
export const MAX_CIPHERTEXT = MAX_PLAINTEXT + 2 ** 13;

export const readWhole = (flags: InputFlags, limit: number): Promise<Uint8Array> =>
  readInput(flags, limit).catch((error) => {
    if (!(error instanceof PtkError && error.code === 'ERR_PTK_LIMIT')) throw error;
    const hint = 'more takes a streaming key, such as AES256_GCM_HKDF_1MB';
    throw new PtkError(error.code, `${error.message}; ${hint}`);
  });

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

/** Keys in JSON are one object already. */
export function deliverKeys(contents: string | Uint8Array, flags: OutFlags, options: OutOptions) {
  const isJson = typeof contents === 'string' && flags.out === undefined;
  return deliver('keyset', contents, { ...flags, json: flags.json && !isJson }, options);
}

/** Pipes the input through `stream`, in flat memory. `--out` appears only if that ends well. */
export async function deliverStream(
  name: string,
  stream: TransformStream<Uint8Array, Uint8Array>,
  flags: InputFlags & OutFlags,
  options: OutOptions,
): Promise<void> {
  const { out, json } = flags;
  const source = locateInput(flags);
  if (out !== undefined) {
    await writeOutFile(out, options, (write) => pump(source, stream, write, true));
    return json ? printResult({ out }, true) : undefined;
  }
  if (!json && !process.stdout.isTTY) {
    if (typeof source === 'string' && isStdout(source))
      throw usageError('the input file is also the output');
    return pump(source, stream, print, false);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk: Uint8Array): void => {
    size += chunk.length;
    checkLimit('the data to show without --out', size, MAX_SHOWN, 'bytes');
    chunks.push(chunk);
  };
  await pump(source, stream, keep, false);
  return deliver(name, Buffer.concat(chunks), flags, options);
}

/** Appending to the input would never end. */
function isStdout(path: string): boolean {
  const output = fstatSync(1);
  const input = path === '-' ? fstatSync(0) : existsSync(path) ? statSync(path) : undefined;
  return output.isFile() && input?.dev === output.dev && input.ino === output.ino;
}

async function pump(
  source: Uint8Array | string,
  { readable, writable }: TransformStream<Uint8Array, Uint8Array>,
  write: (chunk: Uint8Array) => void | Promise<void>,
  showsProgress: boolean,
): Promise<void> {
  const progress = new Progress('MB', showsProgress);
  const writer = writable.getWriter();
  async function feed(): Promise<void> {
    let size = 0;
    // The stream is done with a chunk once it has taken it, so its memory can serve again.
    for await (const chunk of typeof source === 'string' ? readChunksInPlace(source) : [source]) {
      await writer.write(chunk);
      size += chunk.length;
      progress.show(Math.floor(size / 1e6));
    }
    await writer.close();
  }
  const sink = new WritableStream<Uint8Array>({ write: (chunk) => write(chunk) });
  try {
    await Promise.all([feed(), readable.pipeTo(sink)]);
  } finally {
    progress.clear();
  }
}

/** A signature or a tag: in a file or as the value, and as bytes, hex, base64 or ptk's JSON. */
export async function readClaimed(
  name: 'signature' | 'tag',
  argument: string,
): Promise<Uint8Array> {
  const flag = `--${name}`;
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
