// The data that keys work on, and what comes of it.

import { existsSync, fstatSync, statSync } from 'node:fs';
import { PtkError } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { deliver, MAX_SHOWN, type OutFlags } from '../io/deliver.js';
import { type InputFlags, locateInput, readInput } from '../io/input.js';
import { type OutOptions, writeOutFile } from '../io/out-file.js';
import { print, printResult } from '../io/output.js';
import { Progress } from '../io/progress.js';
import { readChunksInPlace } from '../io/read.js';

/** Room for what a key adds to the largest plaintext, so that all that is encrypted opens. */
export const MAX_PLAINTEXT = 2 ** 28;
export const MAX_CIPHERTEXT = MAX_PLAINTEXT + 2 ** 13;

export const readWhole = (flags: InputFlags, limit: number): Promise<Uint8Array> =>
  readInput(flags, limit).catch((error) => {
    if (!(error instanceof PtkError && error.code === 'ERR_PTK_LIMIT')) throw error;
    const hint = 'more takes a streaming key, such as AES256_GCM_HKDF_1MB';
    throw new PtkError(error.code, `${error.message}; ${hint}`);
  });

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
