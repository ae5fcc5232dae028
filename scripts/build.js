// Builds every package, after installing the dependencies if they are missing.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const has = (path) => existsSync(`${root}/${path}`);

function run(...args) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: root,
    // To standard error: `npm pack --json` and `npx ptk` run this too, and own standard output.
    stdio: ['ignore', 2, 2],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

// In the repository's root, npx prepares the package again on every call.
if (process.env.npm_command === 'exec' && has('packages/cli/oclif.manifest.json')) process.exit(0);

if (!has('node_modules/turbo') || !has('node_modules/@ptk/cli')) {
  run(
    process.env.npm_execpath,
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  );
}
run('node_modules/turbo/bin/turbo', 'run', 'build', '--output-logs=errors-only');
await import('./root-entries.js');
