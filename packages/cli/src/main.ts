import { fileURLToPath } from 'node:url';
import { Config, run, settings } from '@oclif/core';
import { PtkError } from '@ptk/core';
import { describeParseError, normalizeArguments, usageOf } from './argv.js';
import { exitStatus, redact } from './errors.js';
import { note } from './io/output.js';

export async function main(argv: string[]): Promise<void> {
  settings.enableAutoTranspile = false;
  // A failed write reports to its own callback. oclif's listener would throw it again.
  process.stdout.removeAllListeners('error').on('error', () => {});
  process.stderr.on('error', () => {});
  // Node would print a stack trace, and exit with 1, which here means that something did not hold.
  process.on('uncaughtException', fail);
  // Until a command ends, it has not succeeded.
  process.exitCode = 2;
  try {
    const config = await loadConfig(fileURLToPath(new URL('..', import.meta.url)));
    const normal = normalizeArguments(argv, config);
    const command = config.findCommand(normal[0] as string);
    if (command) command.usage ??= usageOf(command);
    const status = await run(normal, config);
    process.exitCode = typeof status === 'number' ? status : 0;
  } catch (error) {
    fail(error);
  }
}

function fail(error: unknown): void {
  const { code } = ((error as Error | undefined)?.cause ?? {}) as NodeJS.ErrnoException;
  // A reader that has seen enough, such as `head`, needs no message.
  if (code !== 'EPIPE') note(`error: ${describe(error)}`);
  // An open standard input would keep the process waiting.
  process.stderr.write('', () => process.exit(exitStatus(error)));
}

function describe(error: unknown): string {
  if (error instanceof PtkError) return error.message;
  if (!(error instanceof Error)) return redact(String(error));
  return 'oclif' in error
    ? `${describeParseError(error.message)}; see --help`
    : redact(error.message);
}

/** oclif sorts the ids, which are ASCII, by locale. Loading ICU's tables for that takes 10 ms. */
async function loadConfig(root: string): Promise<Config> {
  const { localeCompare } = String.prototype;
  String.prototype.localeCompare = function (this: string, other: string) {
    return Number(this > other) - Number(this < other);
  };
  try {
    return await Config.load({ root, userPlugins: false, devPlugins: false });
  } finally {
    String.prototype.localeCompare = localeCompare;
  }
}
