// Proving and verifying in the library, beside the plain implementation.
import { deepStrictEqual } from 'node:assert';
import { randomBytes } from 'node:crypto';
import { loadVrf, suites } from '@ptk/vrf';
import { Bench } from 'tinybench';
import { speedUp } from './goals.js';
import { plain } from './plain-ecvrf.js';
import { inTurns, printTable } from './report.js';

const ROUNDS = 5;
const COMPARED = {
  'ed25519-ell2': { backends: ['sodium', 'sodium-wasm', 'noble'], prove: 6, verify: 4.5 },
  'p256-sswu': { backends: ['openssl', 'noble'], prove: 5, verify: 3 },
};

/** The median time of a call, in milliseconds. Each call gets a fresh input, made off the clock. */
function timeCall(prepare, call) {
  let prepared;
  const bench = new Bench({ time: 250, warmupTime: 100, iterations: 32, throws: true });
  bench.add('call', () => call(prepared), {
    async: false,
    beforeEach: () => {
      prepared = prepare(new Uint8Array(randomBytes(32)));
    },
  });
  return bench.runSync()[0].result.latency.p50;
}

/** `[prove, verify]` times for each implementation. The first of them makes the proofs. */
async function measure(implementations, secretKey) {
  const keys = implementations.map((vrf) => vrf.importKey(secretKey));
  const { publicKey } = keys[0];
  const withProof = (input) => ({ input, ...implementations[0].prove(keys[0], input) });

  const { input, proof, output } = withProof(new Uint8Array(randomBytes(32)));
  for (const [i, vrf] of implementations.entries()) {
    deepStrictEqual(vrf.prove(keys[i], input), { proof, output });
    deepStrictEqual(vrf.verify(publicKey, input, proof), output);
  }

  const times = await inTurns(
    ROUNDS,
    implementations.flatMap((vrf, i) => [
      () =>
        timeCall(
          (input) => input,
          (input) => vrf.prove(keys[i], input),
        ),
      () => timeCall(withProof, ({ input, proof }) => vrf.verify(publicKey, input, proof)),
    ]),
  );
  return implementations.map((_, i) => times.slice(2 * i, 2 * i + 2));
}

export async function run() {
  const rows = [];
  for (const { id } of suites) {
    const { backends = ['auto'], ...targets } = COMPARED[id] ?? {};
    const ours = await Promise.all(backends.map((backend) => loadVrf(id, { backend })));
    const secretKey = ours[0].generateKey().exportSecret();
    const times = await measure(plain[id] ? [...ours, plain[id]] : ours, secretKey);
    const peer = times[ours.length];
    const cells = (i) =>
      ['prove', 'verify'].flatMap((operation, j) => [
        times[i][j].toFixed(2),
        peer && ours[i]
          ? speedUp(
              `${id}: ${operation}`,
              times[i][j],
              peer[j],
              'plain noble',
              i === 0 && targets[operation],
            )
          : '',
      ]);
    rows.push(...times.map((_, i) => [id, ours[i]?.backend ?? 'plain peer', ...cells(i)]));
  }
  printTable(['Suite', 'Back end', 'Prove, ms', 'Speed-up', 'Verify, ms', 'Speed-up'], rows);
}
