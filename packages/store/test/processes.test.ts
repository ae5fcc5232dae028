import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { openStore } from '@ptk/store';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { DATABASES, freshFile, keysOf, open, put } from './places.js';

const CHILD = fileURLToPath(new URL('child.js', import.meta.url));
/** The arguments of `sh` for a child that can write only small files. */
const LIMITED = ['-c', 'ulimit -c 0; ulimit -f 256; exec "$@"', 'sh', process.execPath, CHILD];

function start(job: string, location: string) {
  const child = spawn(process.execPath, [CHILD, job, location], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const lines: string[] = [];
  const output = createInterface(child.stdout).on('line', (line) => lines.push(line));
  return { child, lines, firstLine: once(output, 'line'), closed: once(child, 'close') };
}

const countOf = async (store) => Number(Buffer.from((await store.get('count')) ?? '0').toString());

/** The count, after checking that all entries come from the transaction that wrote it. */
async function wholeCount(location: string): Promise<number> {
  const store = await openStore(location);
  // A transaction waits for a commit that the server is still finishing.
  const [count, entries] = await store.transaction((transaction) =>
    Promise.all([countOf(transaction), transaction.list({ prefix: 'entry/' })]),
  );
  await store.close();
  const expected = Buffer.alloc(20_000, count);
  expect(entries.map(({ value }) => expected.equals(value))).toEqual(
    Array(count > 0 ? 20 : 0).fill(true),
  );
  return count;
}

describe.for(DATABASES)('$kind', ({ kind, fresh, brief, skip }) => {
  test('eight processes create one store at once and lose no update', { skip }, async () => {
    const location = await fresh();
    const children = Array.from({ length: 8 }, () => start('count', location));
    await Promise.all(children.map(({ firstLine }) => firstLine));
    for (const { child } of children) child.stdin.end();
    for (const { closed } of children) expect(await closed).toEqual([0, null]);
    const counts = children.flatMap(({ lines }) => lines.slice(1).map(Number));
    expect(counts.sort((a, b) => a - b)).toEqual(Array.from({ length: 200 }, (_, i) => i + 1));
    expect(await countOf(await open(location))).toBe(200);
  });

  test('kill -9 loses no commit and leaves none half done', { skip }, async () => {
    const location = await fresh();
    let count = 0;
    for (const delay of [0, 1, 3, 9, 27]) {
      const { child, lines, firstLine, closed } = start('churn', location);
      await firstLine;
      await sleep(delay);
      child.kill('SIGKILL');
      expect(await closed).toEqual([null, 'SIGKILL']);
      const [state, last] = lines.at(-1).split(' ');
      expect(lines[0]).toBe(`committing ${count + 1}`);
      count = await wholeCount(location);
      expect(state === 'committed' ? [0] : [0, 1]).toContain(Number(last) - count);
    }
  });

  test('a transaction with no writes holds the lock until its process dies', { skip }, async () => {
    const location = await fresh();
    const { child, firstLine } = start('hold', location);
    await firstLine;
    const [hasty, patient] = [await open(location, { timeout: brief }), await open(location)];
    const waiting = patient.transaction(async () => child.killed);
    await expect(hasty.transaction(async () => {})).rejects.toEqual(ptkError('IO', /still locked/));
    child.kill('SIGKILL');
    expect(await waiting).toBe(true);
  });

  test('loads only its own library, and lets the process end', { skip }, async () => {
    const { lines, closed } = start('leave', await fresh());
    expect(await closed).toEqual([0, null]);
    expect(lines.map((line) => JSON.parse(line))).toEqual([
      { libraries: [kind === 'SQLite' ? 'libsql' : 'pg'] },
      { holding: [] },
    ]);
  });
});

test('a store in memory loads no database', async () => {
  const { lines, closed } = start('leave', 'memory:');
  await closed;
  expect(JSON.parse(lines[0])).toEqual({ libraries: [] });
});

test('SQLite: a commit that was killed half way is undone from its journal', {
  skip: !existsSync('/bin/sh'),
}, async () => {
  const path = freshFile();
  const store = await open(path);
  await put(store, 'old', Uint8Array.of(1, 2, 3));
  const before = readFileSync(path);
  const { signal } = spawnSync('/bin/sh', [...LIMITED, 'crash', path]);
  expect(signal).toBe('SIGXFSZ');
  expect(existsSync(`${path}-journal`)).toBe(true);
  expect(statSync(path).size).toBeGreaterThan(before.length);
  expect(await store.list()).toEqual([{ key: 'old', value: Uint8Array.of(1, 2, 3) }]);
  expect(existsSync(`${path}-journal`)).toBe(false);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('SQLite: a full disk leaves the old data whole', {
  skip: !existsSync('/bin/sh'),
}, async () => {
  const path = freshFile();
  const store = await open(path);
  await put(store, 'old', Uint8Array.of(1, 2, 3));
  const { length } = readFileSync(path);
  // Node ignores SIGXFSZ, so a write beyond the limit fails as it does on a full disk.
  const printed = execFileSync('/bin/sh', [...LIMITED, 'overflow', path], { encoding: 'utf8' });
  expect(printed).toMatch(/^ERR_PTK_IO .*the disk is full.*\n1\n$/);
  expect(await keysOf(store)).toEqual(['count', 'old']);
  expect(await store.get('old')).toEqual(Uint8Array.of(1, 2, 3));
  expect(statSync(path).size).toBe(length);
});
