// A passphrase, from a file, a variable or the terminal.

import { once } from 'node:events';
import { openSync } from 'node:fs';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeText } from '@ptk/core/internal';
import { usageError } from '../errors.js';
import { note } from './output.js';
import { readSecret } from './read.js';

/** The one line of a path or of `env:NAME`. `what` is its name in messages. */
export async function readPassphrase(
  source: string,
  flag = '--passphrase-file',
  what = 'the passphrase',
): Promise<string> {
  if (source === '-' && process.stdin.isTTY) {
    const variable = flag === '--passphrase-file' ? 'PTK_PASSPHRASE' : 'a variable';
    throw usageError(`a terminal would show ${what}; put it in a file or in ${variable}`);
  }
  const text = decodeText(await readSecret(source, flag));
  if (text === undefined) throw usageError(`${what} is not UTF-8 or UTF-16 text`);
  return oneLine(text, what);
}

function oneLine(text: string, what = 'the passphrase'): string {
  const [line, another] = text.split(/[\r\n]/).filter((each) => each.trim() !== '');
  if (line === undefined) throw usageError(`${what} is empty`);
  if (another !== undefined) throw usageError(`${what} must be one line`);
  if (line !== line.trim()) note(`warning: ${what} begins or ends with white space, which counts`);
  return line;
}

let awaitsInput = false;

/** For a command whose data will come from standard input. */
export function askAfterInput(): void {
  awaitsInput = true;
}

/** Standard input may be the data. */
async function openTerminal(): Promise<NodeJS.ReadStream | undefined> {
  if (!process.stderr.isTTY) return undefined;
  if (process.stdin.isTTY) return process.stdin;
  if (awaitsInput) {
    // The command before this one in a pipeline may prompt too, and Node turns the echo on as it exits.
    awaitsInput = false;
    if (!process.stdin.readableEnded) await once(process.stdin, 'readable');
    await sleep(500);
  }
  const { ReadStream } = await import('node:tty');
  try {
    return new ReadStream(openSync('/dev/tty', 'r'));
  } catch {
    return undefined;
  }
}

/** Asks without showing what is typed, and twice for a new one. Undefined without a terminal. */
export async function askPassphrase(prompt: string, isNew: boolean): Promise<string | undefined> {
  const input = await openTerminal();
  if (!input) return undefined;
  const { createInterface } = await import('node:readline');
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input, output, terminal: true, historySize: 0 });
  reader.on('SIGINT', () => {
    reader.close();
    process.kill(process.pid, 'SIGINT');
  });
  // After a suspension the prompt would be gone, and the shell would get the passphrase.
  reader.on('SIGTSTP', () => {});
  const lines = reader[Symbol.asyncIterator]();
  async function ask(label: string): Promise<string> {
    process.stderr.write(`${label}: `);
    const { value = '' } = await lines.next();
    process.stderr.write('\n');
    // Two passphrases could otherwise become one.
    if (value.includes('\ufffd')) throw usageError('the terminal did not send UTF-8');
    return value;
  }
  try {
    const typed = await ask(prompt);
    const passphrase = oneLine(typed);
    if (isNew && (await ask('Again')) !== typed) throw usageError('the passphrases differ');
    return passphrase;
  } finally {
    reader.close();
    if (input !== process.stdin) input.destroy();
  }
}
