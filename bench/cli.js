// Whole processes: the start-up of one proof, and a batch on one core and on two.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { duration, goal, speedUp } from './goals.js';
import { inTurns, printTable } from './report.js';

const BATCH_SIZE = 20_000;
const root = fileURLToPath(new URL('..', import.meta.url));
// Reading extra certificates would add the same time to both sides, and flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function time(command, ...args) {
  const start = performance.now();
  execFileSync(command, args, { cwd: root, env, stdio: ['ignore', 'ignore', 'pipe'] });
  return performance.now() - start;
}

const VRF = [process.execPath, 'packages/cli/bin/ptk.js', 'vrf'];
const timeVrf = (...args) => time(...VRF, ...args);

// The cores of a shared machine can differ in speed, so each is timed. Without taskset the system
// places the threads.
const canPin = spawnSync('taskset', ['-c', '0,1', 'true']).status === 0;
const timeOnCores = (cores, args) =>
  time(
    ...(canPin ? ['taskset', '-c', cores.join()] : []),
    ...VRF,
    ...args,
    `--jobs=${cores.length}`,
  );

async function startUp(keys) {
  const [oclif, ...ours] = await inTurns(61, [
    () => time(process.execPath, '--eval', 'require("@oclif/core")'),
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
        goal('Starting `ptk vrf prove`, the slower of two suites', ours[i] / oclif, {
          atMost: 2,
          ptk: duration(ours[i]),
          beside: `loading oclif, ${duration(oclif)}`,
        }),
      ]),
    ],
  );
}

async function batch(key, folder) {
  const [inputs, proofs] = [join(folder, 'inputs.txt'), join(folder, 'proofs.jsonl')];
  const commands = {
    prove: ['prove', '--key', key, '--batch', inputs, '--out', proofs, '--force'],
    verify: ['verify', '--batch', proofs],
  };
  const rows = [];
  for (const [name, args] of Object.entries(commands)) {
    const contenders = [[0], [1], [0, 1]].map((cores) => () => {
      writeFileSync(inputs, Array.from({ length: BATCH_SIZE }, () => randomUUID()).join('\n'));
      return timeOnCores(cores, args);
    });
    const times = await inTurns(3, contenders);
    const [first, second, both] = times;
    const gain = speedUp(
      `20,000 lines on two cores: ${name}`,
      both,
      (first + second) / 2,
      'one core',
      1.6,
    );
    rows.push([name, ...times.map((ms) => (ms / 1000).toFixed(1)), gain]);
  }
  printTable(
    [
      `Batch of ${BATCH_SIZE}, ed25519-ell2`,
      'First core, s',
      'Second core, s',
      'Both, s',
      'Speed-up',
    ],
    rows,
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
