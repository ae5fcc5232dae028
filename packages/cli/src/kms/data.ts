// The data that keys work on, and what comes of it.

import { existsSync, fstatSync, statSync } from 'node:fs';
import { PtkError } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import {
  type DeliverOptions,
  deliver,
  deliverJson,
  MAX_SHOWN,
  type OutFlags,
} from '../io/deliver.js';
import { type InputFlags, locateInput, readInput } from '../io/input.js';
import { writeOutFile } from '../io/out-file.js';
import { printData, printResult } from '../io/output.js';
import { withProgress } from '../io/progress.js';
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

/** A keyset is JSON or binary. */
export const deliverKeys = (
  contents: string | Uint8Array,
  flags: OutFlags,
  options?: DeliverOptions,
) =>
  typeof contents === 'string'
    ? deliverJson(contents, flags, options)
    : deliver('keyset', contents, flags, options);

/** Pipes the input through `stream`, in flat memory. `--out` appears only if that ends well. */
export async function deliverStream(
  name: string,
  stream: TransformStream<Uint8Array, Uint8Array>,
  flags: InputFlags & OutFlags,
  { secret }: DeliverOptions = {},
): Promise<void> {
  const { out, force, json } = flags;
  const source = locateInput(flags);
  if (out !== undefined) {
    await writeOutFile(out, { force, secret }, (write) => pump(source, stream, write, true));
    return json ? printResult({ out }, true) : undefined;
  }
  if (!json && !process.stdout.isTTY) {
    if (typeof source === 'string' && isStdout(source))
      throw usageError('the input file is also the output');
    return pump(source, stream, printData, false);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk: Uint8Array): void => {
    size += chunk.length;
    checkLimit('the data to show without --out', size, MAX_SHOWN, 'bytes');
    chunks.push(chunk);
  };
  await pump(source, stream, keep, false);
  return deliver(name, Buffer.concat(chunks), flags);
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
  const writer = writable.getWriter();
  async function feed(): Promise<void> {
    const chunks = typeof source === 'string' ? readChunksInPlace(source) : [source];
    // The stream is done with a chunk once it has taken it, so its memory can serve again.
    for await (const chunk of withProgress(chunks, showsProgress)) await writer.write(chunk);
    await writer.close();
  }
  const sink = new WritableStream<Uint8Array>({ write: (chunk) => write(chunk) });
  await Promise.all([feed(), readable.pipeTo(sink)]);
}
