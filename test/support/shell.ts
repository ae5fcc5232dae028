import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from './vectors';

/** Runs `ptk` and `npx ptk` in a folder that has only examples/. */
export function shell(script) {
  const cwd = mkdtempSync(join(tmpdir(), 'ptk-docs-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(root, 'examples'), join(cwd, 'examples'));
  const prelude = 'ptk() { "$NODE" "$BIN" "$@"; }; npx() { "$@"; }';
  const env = { ...process.env, NODE: process.execPath, BIN: join(root, 'bin/ptk.js') };
  return execFileSync('sh', ['-ec', `${prelude}\n${script}`], {
    cwd,
    env,
    stdio: 'pipe',
    encoding: 'utf8',
  });
}
