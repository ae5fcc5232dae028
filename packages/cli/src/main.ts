import { fileURLToPath } from 'node:url';
import { Config, run, settings } from '@oclif/core';
import { PtkError } from '@ptk/core';
import { exitStatus, redact } from './errors.js';
import { printable } from './io/output.js';

export async function main(argv: string[]): Promise<void> {
  settings.enableAutoTranspile = false;
  // A failed write reports to its own callback. oclif's listener would throw it again.
  process.stdout.removeAllListeners('error').on('error', () => {});
  process.stderr.on('error', () => {});
  // Until a command ends, it has not succeeded.
  process.exitCode = 2;
  try {
    const root = fileURLToPath(new URL('..', import.meta.url));
    const config = await loadConfig(root);
    const status = await run(protectValues(argv, config), config);
    process.exitCode = typeof status === 'number' ? status : 0;
  } catch (error) {
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    // A reader that has seen enough, such as `head`, needs no message.
    if (code !== 'EPIPE') process.stderr.write(`ptk: error: ${describe(error)}\n`);
    process.exitCode = exitStatus(error);
    // An open standard input would keep the process waiting.
    process.stderr.write('', () => process.exit());
  }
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

/** As oclif's own short flags, these would also claim every value that begins with them. */
const SHORT_FLAGS = new Map([
  ['-a', '--algorithm'],
  ['-c', '--check'],
]);

/**
 * oclif shows help, and exits 0, for a `--help` anywhere. As the value of `--proof` or `--input`,
 * that would look to a script like a proof that held.
 */
function protectValues(argv: string[], config: Config): string[] {
  const takesValue = new Set(
    config.commands
      .flatMap(({ flags }) => Object.values(flags))
      .flatMap(({ type, name }) => (type === 'option' ? [`--${name}`] : [])),
  );
  const joined: string[] = [];
  for (const [i, argument] of argv.entries()) {
    const isValue = takesValue.has(joined.at(-1) ?? '');
    if (!isValue && argument === '--') return [...joined, ...argv.slice(i)];
    if (!isValue) joined.push(SHORT_FLAGS.get(argument) ?? argument);
    else
      joined.push(['--help', '-h'].includes(argument) ? `${joined.pop()}=${argument}` : argument);
  }
  return joined;
}

function describe(error: unknown): string {
  if (error instanceof PtkError) return printable(error.message);
  const message = error instanceof Error ? error.message : String(error);
  // oclif quotes the arguments that it does not know, and a long one may be a pasted key.
  const lines = redact(
    message.replace(/^Nonexistent flags?: .*/, (line) => line.replace(/=.*/, '=...')),
  )
    .split('\n')
    .map(printable);
  const hint = '; a file needs its flag, such as --input-file or --key';
  lines[0] = lines[0]?.replace(/^Unexpected arguments?: .*/, `$&${hint}`) ?? '';
  return lines.join('\n').replace(/^command (.*) not found$/s, (_, id: string) => {
    return `"${id.replaceAll(':', ' ')}" is not a command${id.includes('.') ? hint : ''}; see ptk --help`;
  });
}
