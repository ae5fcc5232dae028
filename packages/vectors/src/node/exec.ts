// Another implementation, as a process that takes a JSON line and gives one: docs/vectors.md.

import { spawn } from 'node:child_process';
import { PtkError } from '@ptk/core';
import { assertOptions, checkLimit, invalid, ioError } from '@ptk/core/internal';
import { parseAnswer } from '../answer.js';
import type { Answer, Implementation } from '../implementation.js';

export interface RunningImplementation extends Implementation {
  /** Ends the process and its process group. Gives its exit status, or null if it was killed. */
  close(): Promise<number | null>;
}

const MAX_LINE_LENGTH = 2 ** 22;
const MAX_TIMEOUT = 2 ** 31 - 1;
/** How long a process has to end by itself once its input has. */
const GRACE_MS = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

const broken = (message: string): PtkError => new PtkError('ERR_PTK_IO', message);

// In a group of its own, so that what the shell started can be ended with it.
const detached = process.platform !== 'win32';

function start(command: string) {
  try {
    return spawn(command, { shell: true, detached, stdio: ['pipe', 'pipe', 'inherit'] });
  } catch (error) {
    throw ioError('start the command', error);
  }
}

/**
 * Runs `command` in the shell. Its standard error is this process's. It has `timeout` milliseconds,
 * 10,000 by default, for each answer; that for the first includes its start.
 */
export function spawnImplementation(
  command: string,
  options: { readonly timeout?: number | undefined } = {},
): RunningImplementation {
  assertOptions(options, ['timeout']);
  const { timeout = 10_000 } = options;
  if (typeof command !== 'string' || command.trim() === '') throw invalid('give a command');
  if (typeof timeout !== 'number' || !(timeout > 0)) throw invalid('give a time limit above 0');
  checkLimit('the time limit', timeout, MAX_TIMEOUT, 'ms');
  const child = start(command);

  let pending = '';
  let failure: PtkError | undefined;
  let wake = (): void => {};
  const fail = (message: string): void => {
    failure ??= broken(message);
    wake();
  };

  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    if (failure) return;
    pending += text;
    if (pending.length > MAX_LINE_LENGTH) fail('the command wrote too much');
    wake();
  });
  // A process that has gone shows by its end.
  child.stdin.on('error', () => {});
  child.on('error', (error) => fail(`the command did not start: ${error.message}`));
  child.on('close', (status, signal) =>
    fail(`the command ended without an answer (${signal ?? `exit status ${status}`})`),
  );
  const exited = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));

  let isKilled = false;
  function kill(): void {
    // Once the group is gone, its number may become another's.
    if (isKilled) return;
    isKilled = true;
    try {
      if (detached && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill('SIGKILL');
    } catch {
      // It has ended already.
    }
    child.stdout.destroy();
    process.off('exit', kill);
    for (const signal of SIGNALS) process.off(signal, interrupted);
  }
  // Its own group does not get the terminal's signals.
  function interrupted(signal: NodeJS.Signals): void {
    kill();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }
  process.on('exit', kill);
  for (const signal of SIGNALS) process.on(signal, interrupted);

  async function nextLine(): Promise<string> {
    const timer = setTimeout(
      fail,
      timeout,
      `no answer within ${timeout / 1000} s; does the command flush its output after each line?`,
    );
    try {
      for (;;) {
        const end = pending.indexOf('\n');
        if (end >= 0) {
          const line = pending.slice(0, end).trim();
          pending = pending.slice(end + 1);
          if (line !== '') return line;
        } else if (failure) {
          throw failure;
        } else {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
        }
      }
    } finally {
      clearTimeout(timer);
    }
  }

  let lastId = 0;
  let turn: Promise<unknown> = Promise.resolve();
  return {
    name: 'exec',
    answer(request) {
      const answer: Promise<Answer> = turn.then(async () => {
        const id = ++lastId;
        child.stdin.write(`${JSON.stringify({ id, ...request })}\n`);
        return parseAnswer(await nextLine(), id, request.kind);
      });
      turn = answer;
      return answer;
    },
    async close() {
      child.stdin.end();
      const timer = setTimeout(kill, failure ? 0 : GRACE_MS);
      await exited;
      clearTimeout(timer);
      kill();
      return child.exitCode;
    },
  };
}
