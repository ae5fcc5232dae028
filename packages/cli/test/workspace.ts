import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { root } from '#support/vectors';

export const BIN = join(root, 'packages/cli/bin/ptk.js');

const split = (command) => (Array.isArray(command) ? command : command.split(' '));

/** A folder for one test, with the frozen samples in it, and `ptk` running there. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, 'test/frozen/v1'), folder, { recursive: true });
  const path = (name) => join(folder, name);

  /** `command` is the arguments, or a string to split at its spaces. */
  function ptk(command, { input = '', env } = {}) {
    const args = split(command);
    const options = {
      cwd: folder,
      input,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    };
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
    expect(stderr).not.toMatch(/^\s+at /m);
    return { status, stdout, stderr };
  }

  /** Starts a command that runs on, and returns the JSON that it prints first. */
  async function start(command, env = {}) {
    const args = [BIN, ...split(command).filter(Boolean), '--json'];
    const child = spawn(process.execPath, args, { cwd: folder, env: { ...process.env, ...env } });
    let log = '';
    child.stderr.on('data', (chunk) => {
      log += chunk;
    });
    const ended = once(child, 'close').then(([status]) => status);
    function stop(signal) {
      child.kill(signal);
      return ended;
    }
    onTestFinished(() => stop('SIGKILL'));
    const [line] = await Promise.race([
      once(child.stdout, 'data'),
      ended.then(() => Promise.reject(new Error(log))),
    ]);
    return { ...JSON.parse(line), stop, ended, log: () => log };
  }

  const vrf = (command, options) => ptk(['vrf', ...split(command)], options);

  return {
    ptk,
    start,
    folder,
    path,
    vrf,
    read: (name) => readFileSync(path(name), 'utf8'),
    write: (name, data) => writeFileSync(path(name), data),
    /** Runs a `vrf` command that must succeed, and parses what it prints. */
    json(command, options) {
      const { status, stdout, stderr } = vrf(`${command} --json`, options);
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
  };
}

export const failure = (status, message) => ({
  status,
  stdout: '',
  stderr: expect.stringMatching(message),
});

export const jsonLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
