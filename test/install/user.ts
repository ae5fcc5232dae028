// A user's machine: a scratch folder, and commands that know nothing of this clone.
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const wanted = Boolean(process.env.PTK_TEST_INSTALL);
if (!wanted) console.warn('Skipped: the installation tests run with PTK_TEST_INSTALL=1');

const newer = process.env.PTK_NEWER_NODE;
if (wanted && !newer) console.warn('Skipped: a second Node, whose path PTK_NEWER_NODE gives');

/** Quoted, for a shell. */
export const NODES = [process.execPath, newer].filter(Boolean).map((path) => `"${path}"`);

// Without the variables of the `npm test` that runs this, and so without this clone's commands.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_registry)|NODE_PATH)/.test(name),
  ),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

export function run(command, cwd, more = {}) {
  try {
    return execSync(command, { cwd, env: { ...env, ...more }, stdio: 'pipe', encoding: 'utf8' });
  } catch (error) {
    error.message += error.stdout.slice(-2000);
    throw error;
  }
}

export const INSTALL = 'npm install --no-audit --no-fund --prefer-offline';

const scratch = wanted ? mkdtempSync(join(tmpdir(), 'ptk-install-')) : '';
afterAll(() => wanted && rmSync(scratch, { recursive: true }));

export const at = (name) => join(scratch, name);

export function project(name, manifest = {}) {
  mkdirSync(at(name));
  writeFileSync(at(`${name}/package.json`), JSON.stringify(manifest));
  return at(name);
}

/** A CommonJS program that prints how many of `entries` are the same by require() and by import. */
export const loadBothWays = (entries) => `
  const same = async (entry) => {
    const [required, imported] = [require(entry), await import(entry)];
    return Object.keys(imported).every((name) => required[name] === imported[name]);
  };
  (async () => {
    let count = 0;
    for (const entry of ${JSON.stringify(entries)}) count += await same(entry);
    console.log(count);
  })();`;

export const PASS = /^Checks: \d{4,} passed, 0 failed, 0 skipped/m;
