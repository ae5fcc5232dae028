// A directory on SQLite at two sizes. Each is in a process of its own, and they run in turns.
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { generateKey } from '@ptk/keys';
import { inspectChange, signChange } from '@ptk/transparency';
import { writeChange } from '../packages/transparency/dist/protocol/changes.js';
import { duration, goal } from './goals.js';
import { figure, median, printTable } from './report.js';

const SIZES = [10_000, 100_000];
const ROUNDS = 5;
const BATCH = 1000;
const LOOKUPS = 400;

const names = (first, count) =>
  Array.from({ length: count }, (_, i) => `user${first + i}@example.com`);

/** The body of a request. Each name has a key of its own, and a profile of one 32-byte field. */
async function changeOf(id, name, key, before) {
  const { version = 0, hash = new Uint8Array(32) } = before
    ? await inspectChange(before.subarray(1))
    : {};
  const fields = {
    id,
    name,
    version: version + 1,
    previous: hash,
    action: before ? 'update' : 'register',
  };
  const content = { expires: 0, policy: key.publicKey, profile: { key: randomBytes(32) } };
  return Uint8Array.of(0, ...(await signChange(writeChange({ ...fields, ...content }, []), [key])));
}

/** Registers the names, and returns a batch of updates for each round. */
async function fill(ask, size) {
  const id = await ask('id');
  const updates = [];
  for (let first = 0; first < size; first += BATCH) {
    const owners = await Promise.all(
      names(first, BATCH).map(async (name) => [id, name, await generateKey('Ed25519')]),
    );
    const changes = await Promise.all(owners.map((owner) => changeOf(...owner)));
    await ask('epoch', changes);
    if (updates.length === ROUNDS) continue;
    updates.push(await Promise.all(owners.map((owner, i) => changeOf(...owner, changes[i]))));
  }
  return updates;
}

function start() {
  const child = fork(new URL('transparency-directory.js', import.meta.url), {
    serialization: 'advanced',
  });
  const died = once(child, 'exit').then(([status]) => {
    if (status !== 0) throw new Error(`the directory's process ended with status ${status}`);
  });
  return async (step, argument) => {
    child.send({ step, argument });
    return (await Promise.race([once(child, 'message'), died]))?.[0];
  };
}

export async function run() {
  const directories = [];
  for (const size of SIZES) {
    const ask = start();
    directories.push({ ask, updates: await fill(ask, size), rounds: [] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { ask, updates, rounds } of directories) {
      const lookups = await ask('lookups', names(ROUNDS * BATCH + round * LOOKUPS, LOOKUPS));
      rounds.push({ ...lookups, ...(await ask('epoch', updates[round])) });
    }
  }
  const results = [];
  for (const { ask, rounds } of directories) {
    const medians = Object.keys(rounds[0]).map((name) => [
      name,
      median(rounds.map((each) => each[name])),
    ]);
    const largest = Math.max(...rounds.map((each) => each.largest));
    results.push({ ...Object.fromEntries(medians), largest, ...(await ask('finish')) });
  }

  const [small, large] = results;
  const row = (label, cell, last = '') => [label, ...results.map(cell), last];
  const scaling = (label, name, atMost) =>
    row(
      label,
      (each) => figure(each[name]),
      goal('An epoch of 1,000 updates at 100,000 names', large[name] / small[name], {
        atMost,
        ptk: duration(large[name]),
        beside: `10,000 names, ${duration(small[name])}`,
      }),
    );
  const beside = (label, name, vrf, peer) =>
    row(`${label}, ms`, (each) => {
      const options = {
        atMost: 2.5,
        ptk: duration(each[name]),
        beside: `${peer}, ${duration(each[vrf])}`,
      };
      return `${figure(each[name])}: ${goal(label, each[name] / each[vrf], options)}`;
    });
  const capped = (label, name, atMost, unit) =>
    row(label, (each) => goal(label, each[name], { atMost, unit }));
  printTable(
    ['On SQLite', ...SIZES.map((size) => `${size.toLocaleString('en-US')} names`), 'Ratio'],
    [
      scaling('An epoch of 1,000 updates, ms', 'epoch', 1.5),
      scaling('Of that, accepting them', 'accept'),
      scaling('Of that, publishing', 'publish'),
      scaling('Auditing that epoch, ms', 'audit'),
      row('Two VRF proofs, ms', (each) => figure(each.prove)),
      beside('A lookup', 'lookup', 'prove', 'two VRF proofs'),
      row('Two VRF verifications, ms', (each) => figure(each.verify)),
      beside('Verifying a lookup', 'client', 'verify', 'two VRF verifications'),
      capped('The largest first-version reply', 'largest', 3000, ' bytes'),
      capped('Peak memory', 'memory', 300, ' MB'),
      row('The file, MB', (each) => figure(each.file)),
    ],
  );
}
