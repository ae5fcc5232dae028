// The arguments, checked against the manifest before oclif parses them. Left alone, oclif shows help
// and exits 0 for a `--help` that is a flag's value, and for flags without a command; takes
// `--force=no` for `--force no`; and repeats in its errors what may be a secret in the wrong place.
import type { Command, Config } from '@oclif/core';
import { usageError } from './errors.js';

type Catalog = Pick<Config, 'commands'>;
type Spec = Command.Loadable;

const HELP = ['--help', '-h'];

/** As oclif's own short flags, these would also claim every value that begins with them. */
const SHORT_FLAGS = new Map([
  ['-a', '--algorithm'],
  ['-c', '--check'],
]);

const spaced = (id: string): string => `ptk ${id.replaceAll(':', ' ')}`.trim();

/** Gives the command's id, its flags as `--name` or `--name=value`, `--`, and its operands. */
export function normalizeArguments(given: readonly string[], { commands }: Catalog): string[] {
  if (given.length === 1 && given[0] === '--version') return [...given];
  const argv = HELP.includes(given[0] ?? '') ? [...given.slice(1), '--help'] : given;
  let id = '';
  for (const [i, word] of argv.entries()) {
    if (HELP.includes(word)) break;
    const prefix = id && `${id}:`;
    const command = commands.find((each) => each.id === prefix + word);
    if (command) return normalizeFlags(command, argv.slice(i + 1));
    const below = commands.filter((each) => each.id.startsWith(prefix));
    const names = new Set(below.map((each) => each.id.slice(prefix.length).split(':')[0]));
    if (!names.has(word)) {
      throw usageError(`after ${spaced(id)} comes one of ${[...names].sort().join(', ')}`);
    }
    id = prefix + word;
  }
  return id ? [id, '--help'] : ['--help'];
}

function normalizeFlags(command: Spec, argv: readonly string[]): string[] {
  const known = Object.values(command.flags);
  const find = (name: string) =>
    known.find((flag) =>
      [flag.name, ...(flag.aliases ?? [])].some(
        (each) =>
          name === `--${each}` || (name === `--no-${each}` && 'allowNo' in flag && flag.allowNo),
      ),
    );
  const flags: string[] = [];
  let operands: string[] = [];
  for (let i = 0; i < argv.length; i++) {
    const argument = argv[i] as string;
    if (argument === '--') {
      operands = operands.concat(argv.slice(i + 1));
      break;
    }
    if (HELP.includes(argument)) return [command.id, '--help'];
    if (!/^-\D/.test(argument)) {
      operands.push(argument);
      continue;
    }
    const [written = ''] = argument.split('=', 1);
    const name = SHORT_FLAGS.get(written) ?? written;
    const flag = find(name);
    if (!flag) {
      const shown = /^-[a-z]$|^--[a-z][a-z-]{0,24}$/.test(written)
        ? written
        : 'like one that was given';
      throw wrongUsage(command, `has no flag ${shown}`);
    }
    const attached = written === argument ? undefined : argument.slice(written.length + 1);
    if (flag.type === 'boolean') {
      if (attached !== undefined) throw usageError(`${name} takes no value`);
      flags.push(name);
      continue;
    }
    const value = attached ?? argv[++i];
    if (value === undefined) throw usageError(`${name} expects a value`);
    flags.push(`${name}=${value}`);
  }
  const most = Object.keys(command.args).length;
  if (command.strict !== false && operands.length > most) throw tooMany(command, most);
  return [command.id, ...flags, '--', ...operands];
}

const wrongUsage = ({ id }: Spec, problem: string): Error =>
  usageError(`${spaced(id)} ${problem}; see ${spaced(id)} --help`);

function tooMany(command: Spec, most: number): Error {
  const forFiles = ['input-file', 'key', 'keyset'].filter((name) => name in command.flags);
  const hint =
    forFiles.length > 0 ? `; a file needs its flag, such as --${forFiles.join(' or --')}` : '';
  return wrongUsage(
    command,
    `takes ${most === 0 ? 'only flags' : 'one argument besides its flags'}${hint}`,
  );
}

/** What is required. oclif's own line has every flag, and garbles those that exclude several others. */
export function usageOf({ id, args, flags, strict }: Spec): string {
  const operands = Object.values(args).map(({ name, required }) => {
    const text = name.toUpperCase() + (strict === false ? '...' : '');
    return required ? text : `[${text}]`;
  });
  const required = Object.values(flags).flatMap((flag) =>
    flag.required && flag.type === 'option'
      ? [`--${flag.name} ${flag.helpValue ?? flag.options?.join('|')}`]
      : [],
  );
  return [id.replaceAll(':', ' '), ...operands, ...required, '[FLAGS]'].join(' ');
}

/** An error of oclif's parser, on one line, without its colours and without the values of flags. */
export function describeParseError(message: string): string {
  return message
    .replace(/\p{Cc}\[\d+m/gu, '')
    .replace(/^The following errors? occurred:\s*|\s*See more help with --help$/g, '')
    .replace(/^Parsing (--\S+)\s+(.*?) but received: .*/s, '$1: $2')
    .replace(/^Expected (--[\w-]+)=.* to be one of: /s, '$1 takes one of ')
    .replace(/(--[\w-]+)=.*?( cannot also be provided when using )/gs, '$1$2')
    .replace(
      /^Missing 1 required arg:\n(\w+).*/s,
      (_, name) => `Missing the argument ${name.toUpperCase()}`,
    )
    .replace(/required flag /g, '$&--')
    .replace(/\n\s*/g, '; ');
}
