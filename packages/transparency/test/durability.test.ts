// Real processes on one store, racing and killed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { toHex } from '@ptk/core';
import { openStore } from '@ptk/store';
import { openDirectory } from '@ptk/transparency';
import { expect, onTestFinished, test } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';
import { root } from '#support/vectors';
import { parseHead } from '../dist/protocol/heads.js';
import { ALICE, bodyOf, createWorld, newKeys } from './world.js';

function freshFile() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-directory-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'directory.sqlite');
}

/** Kills it `delay` ms after its fifth promise. Returns its lines. */
async function runAndKill(location, prefix, delay) {
  const script = join(root, 'packages/transparency/test/server-process.js');
  const child = spawn(process.execPath, [script, location, prefix], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const ended = once(child, 'close');
  const lines = [];
  let promises = 0;
  for await (const line of createInterface(child.stdout)) {
    lines.push(line.split(' '));
    if (line.startsWith('promised') && ++promises === 5)
      sleep(delay).then(() => child.kill('SIGKILL'));
  }
  expect((await ended)[1]).toBe('SIGKILL');
  return lines;
}

test.for([
  ['SQLite', freshFile],
  ['PostgreSQL', freshPostgres],
])(
  'on %s, three racing servers that are killed keep every promise, and sign one line of heads',
  async ([name, fresh], { skip }) => {
    skip(name === 'PostgreSQL' && !hasPostgres);
    const location = await fresh();
    const store = await openStore(location);
    onTestFinished(() => store.close());
    const world = await createWorld({}, store);
    const lanes = await Promise.all(
      [0, 1, 2].map(async (lane) => {
        const lines = [];
        for (let run = 0; run < 4; run++)
          lines.push(...(await runAndKill(location, `p${lane}${run}`, 37 * run + 11 * lane)));
        return lines;
      }),
    );
    const said = (word) => lanes.flat().filter(([first]) => first === word);

    const { epoch: last } = await world.publish();
    expect((await (await world.auditor()).audit()).epoch).toBe(last);
    const heads = [];
    for (let epoch = 1; epoch <= last; epoch++) {
      heads.push(
        toHex(
          parseHead(await bodyOf(await world.get(`head?epoch=${epoch}`)), world.directory.id).hash,
        ),
      );
    }
    expect(said('signed').length).toBeGreaterThan(12);
    expect(said('signed').filter(([, hash]) => !heads.includes(hash))).toEqual([]);
    const client = world.client();
    expect(said('promised').length).toBeGreaterThanOrEqual(60);
    for (const [, name, epoch] of said('promised'))
      expect((await client.lookup(name)).entry?.epoch, name).toBe(Number(epoch));
  },
);

test('an epoch that fails at any write leaves nothing, and the next has its changes', async () => {
  const world = await createWorld();
  const { store, kms } = world;
  await world.owner(1, 'bob');
  const client = world.client();
  await client.register(ALICE, { keys: await newKeys(1) });
  let allowed = 0;
  const transaction = (work) =>
    store.transaction(async (inner) => {
      let left = allowed;
      const spend = () => {
        if (left-- === 0) throw new Error('the disk is full');
      };
      const result = await work({
        ...inner,
        put: async (...args) => spend() ?? inner.put(...args),
      });
      spend();
      return result;
    });
  world.directory = await openDirectory({ store: { ...store, transaction }, kms });
  const before = await store.list();
  for (; !(await world.publish().catch(() => false)); allowed++) {
    expect(await store.list()).toEqual(before);
    expect(await client.monitor(ALICE)).toMatchObject({ pending: true, head: { epoch: 2 } });
  }
  expect(allowed).toBeGreaterThanOrEqual(5);
  expect(await client.monitor(ALICE)).toMatchObject({ status: 'active', head: { epoch: 3 } });
  expect((await (await world.auditor()).audit()).epoch).toBe(3);
});
