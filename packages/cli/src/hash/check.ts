// `ptk hash --check`.

import { equalBytes, PtkError } from '@ptk/core';
import { getHashOrXof } from '@ptk/hash';
import { usageError } from '../errors.js';
import { type Line, readLines } from '../io/lines.js';
import { note, print, printResult } from '../io/output.js';
import { readChunks } from '../io/read.js';
import { chooseMethod, digestOf, type Method } from './digest.js';
import { DEFAULT_ALGORITHM } from './flags.js';
import { formatLine, parseSumLine } from './sum-line.js';

export const MAX_DIGEST_LENGTH = 2 ** 20;
/** The longest digest in hex, and room for any path. */
const MAX_LINE_LENGTH = 2 * MAX_DIGEST_LENGTH + 2 ** 16;

export interface CheckFlags {
  readonly algorithm?: string;
  readonly length?: number;
  readonly 'unknown-length': boolean;
  readonly 'ignore-missing': boolean;
  readonly quiet: boolean;
  readonly json: boolean;
}

const VERDICTS = { ok: 'OK', mismatch: 'FAILED', unreadable: 'FAILED open or read' };
type Status = keyof typeof VERDICTS;

/** Returns the exit status. Unlike sha256sum, it does not pass a list with a line that it can't read. */
export async function checkLists(lists: readonly string[], flags: CheckFlags): Promise<number> {
  // Wrong flags are one error, not one for each line.
  if (flags.algorithm !== undefined) chooseMethod(getHashOrXof(flags.algorithm), flags);
  const files: { file: string; status: Status }[] = [];
  const problems: string[] = [];
  const counts = { ok: 0, mismatch: 0, unreadable: 0, unusable: 0 };
  const total = (): number => counts.ok + counts.mismatch + counts.unreadable + counts.unusable;

  async function checkList(list: string): Promise<void> {
    const before = total();
    for await (const lines of readLines(readChunks(list), MAX_LINE_LENGTH)) {
      for (const line of lines) {
        const result = await checkLine(line, flags).catch(
          unusable(`${list}, line ${line.number}: `),
        );
        if (!result) continue;
        const { file, status } = result;
        counts[status]++;
        if (flags.json) files.push(result);
        else if (status !== 'ok' || !flags.quiet) {
          await print([formatLine(file, (name) => `${name}: ${VERDICTS[status]}`)]);
        }
      }
    }
    if (total() === before) throw usageError(`${list}: no file was checked`);
  }

  const unusable = (prefix: string) => (error: unknown) => {
    if (!(error instanceof PtkError) || isOutputError(error)) throw error;
    note(prefix + error.message);
    if (flags.json) problems.push(prefix + error.message);
    counts.unusable++;
    return undefined;
  };

  for (const list of lists) await checkList(list).catch(unusable(''));
  const failed = counts.mismatch + counts.unreadable;
  if (failed > 0) note(`${failed} of ${failed + counts.ok} files did not pass`);
  const status = failed > 0 ? 1 : counts.unusable > 0 ? 2 : 0;
  if (flags.json) await printResult({ valid: status === 0, files, problems }, true);
  return status;
}

const causeOf = (error: PtkError) => (error.cause ?? {}) as NodeJS.ErrnoException;
const isOutputError = (error: PtkError): boolean => causeOf(error).syscall === 'write';

/** Undefined for a line that asks for nothing. */
async function checkLine(line: Line, flags: CheckFlags) {
  if ('problem' in line) throw usageError(line.problem);
  if (line.text.startsWith('#')) return undefined;
  const entry = parseSumLine(line.text);
  if (!entry) throw usageError('expected a digest in hex, two spaces and the name of a file');
  const { file, digest } = entry;
  const method = methodFor(entry.algorithm, flags);
  // The line does not choose the length, as a short digest is easy to match.
  if (digest.length !== method.length) {
    const hint = method.hash.kind === 'xof' ? 'pass --length' : 'is --algorithm right?';
    throw usageError(
      `the digest has ${digest.length} bytes, not the ${method.length} of ${method.hash.id}; ${hint}`,
    );
  }
  let status: Status;
  try {
    status = equalBytes(await digestOf(method, file), digest) ? 'ok' : 'mismatch';
  } catch (error) {
    if (!(error instanceof PtkError)) throw error;
    if (flags['ignore-missing'] && causeOf(error).code === 'ENOENT') return undefined;
    note(error.message);
    status = 'unreadable';
  }
  return { file, status };
}

function methodFor(tag: string | undefined, flags: CheckFlags): Method {
  const hash = getHashOrXof(flags.algorithm ?? tag ?? DEFAULT_ALGORITHM);
  if (tag !== undefined && getHashOrXof(tag).id !== hash.id) {
    throw usageError(`the line is for ${tag}, and --algorithm is ${hash.id}`);
  }
  return chooseMethod(hash, flags);
}
