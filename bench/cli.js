// Whole processes: the start-up of one proof, and a batch on one core and on two.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTurns, printTable, ratio } from './report.js';

const BATCH_SIZE = 20_000;
const root = fileURLToPath(new URL('..', import.meta.url));
// Reading extra certificates would add the same time to both sides, and flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function timeNode(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'ignore', 'pipe'] });
  return performance.now() - start;
}

const timeVrf = (...args) => timeNode('packages/cli/bin/ptk.js', 'vrf', ...args);

async function startUp(keys) {
  const [oclif, ...ours] = await inTurns(21, [
    () => timeNode('--eval', 'require("@oclif/core")'),
    ...Object.values(keys).map(
      (key) => () => timeVrf('prove', '--key', key, '--input', randomUUID()),
    ),
  ]);
  printTable(
    ['Process', 'ms', 'Against oclif alone'],
    [
      ['Node loading `@oclif/core`', oclif.toFixed(0), ''],
      ...Object.keys(keys).map((suite, i) => [
        `\`ptk vrf prove\`, ${suite}`,
        ours[i].toFixed(0),
        ratio(ours[i] / oclif, { atMost: 2 }),
      ]),
    ],
  );
}

async function batch(key, folder) {
  const [inputs, proofs] = [join(folder, 'inputs.txt'), join(folder, 'proofs.jsonl')];
  const prove = (jobs) => () => {
    writeFileSync(inputs, Array.from({ length: BATCH_SIZE }, () => randomUUID()).join('\n'));
    return timeVrf(
      'prove',
      '--key',
      key,
      '--batch',
      inputs,
      '--jobs',
      jobs,
      '--out',
      proofs,
      '--force',
    );
  };
  const verify = (jobs) => () => timeVrf('verify', '--batch', proofs, '--jobs', jobs);
  const times = await inTurns(3, [prove('1'), prove('2'), verify('1'), verify('2')]);
  printTable(
    [`Batch of ${BATCH_SIZE}, ed25519-ell2`, 'One core, s', 'Two cores, s', 'Speed-up'],
    ['prove', 'verify'].map((command, i) => {
      const [one, two] = times.slice(2 * i);
      const seconds = (ms) => (ms / 1000).toFixed(1);
      return [command, seconds(one), seconds(two), ratio(one / two, { atLeast: 1.6 })];
    }),
  );
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-bench-'));
  try {
    const keys = {};
    for (const suite of ['ed25519-ell2', 'p256-sswu']) {
      keys[suite] = join(folder, `${suite}.jwk`);
      timeVrf('keygen', '--suite', suite, '--out', keys[suite]);
    }
    await startUp(keys);
    await batch(keys['ed25519-ell2'], folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
