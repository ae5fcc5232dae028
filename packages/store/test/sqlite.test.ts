import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { openStore } from '@ptk/store';
import fc from 'fast-check';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { ptkError, root } from '#support/vectors';
import { Connection } from '../dist/sqlite/connection.js';
import { FROZEN, freshFile, keysOf, open, put } from './places.js';

const posix = { skip: process.platform === 'win32' };

/** Every file beside `path`, and itself. */
const folderOf = (path: string) =>
  Object.fromEntries(
    fs
      .readdirSync(dirname(path))
      .map((name) => [name, fs.readFileSync(join(dirname(path), name), 'latin1')]),
  );

function sql(path: string, text: string): void {
  const database = new Database(path);
  database.exec(text);
  database.close();
}

async function storeWith(path: string, text: string): Promise<void> {
  await (await openStore(path)).close();
  sql(path, text);
}

test('the frozen store of version 1 opens, and takes writes', async () => {
  const path = freshFile();
  fs.copyFileSync(join(root, 'test/frozen/v1/store.sqlite'), path);
  const store = await open(path, { create: false });
  expect(await store.list()).toEqual(FROZEN);
  // The file has a free slot of this size.
  const added = { key: 'added', value: new Uint8Array(100).fill(7) };
  await put(store, added.key, added.value);
  expect(await store.list()).toEqual([added, ...FROZEN]);
});

test('a store is one file that only its owner can read', posix, async () => {
  const [made, empty] = [freshFile("it's a ?#%41 \u00e9.db"), freshFile()];
  fs.writeFileSync(empty, '', { mode: 0o644 });
  for (const path of [made, empty]) {
    await (await open(path)).transaction(async (transaction) => {
      await transaction.put('a', Uint8Array.of(1));
      expect(fs.statSync(`${path}-journal`).mode & 0o777).toBe(0o600);
    });
    expect(fs.statSync(path).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(dirname(path))).toEqual([basename(path)]);
  }
});

test('a connection syncs each commit, wipes what it frees and makes no temporary file', async () => {
  const path = freshFile();
  await open(path);
  const connection = new Connection(path, 30_000);
  await connection.attach();
  const names = ['store.synchronous', 'store.secure_delete', 'store.journal_mode', 'temp_store'];
  const settings = names.flatMap((name) => connection.rows(`PRAGMA ${name}`)[0]);
  connection.close();
  // EXTRA, which includes FULL; on; and in memory.
  expect(settings).toEqual([3, 1, 'delete', 2]);
});

test('no overwritten, deleted or rolled-back value stays on disk', async () => {
  const path = freshFile();
  const store = await open(path);
  // So many changes of mixed sizes make SQLite move rows between pages.
  const change = fc.tuple(fc.nat(3000), fc.nat(28), fc.nat(100));
  const changes = fc.sample(fc.noBias(change), 20_000);
  const live = new Map<string, string>();
  let made = 0;
  while (changes.length > 0) {
    await store.transaction(async (transaction) => {
      for (const [key, copies, rare] of changes.splice(0, 500)) {
        const mark = `<secret ${100_000 + made++}>`;
        if (copies > 20) {
          await transaction.delete(`${key}`);
          live.delete(`${key}`);
        } else {
          await transaction.put(`${key}`, Buffer.from(mark.repeat(rare ? copies + 2 : 700)));
          live.set(`${key}`, mark);
        }
      }
    });
    const undone = store.transaction(async (transaction) => {
      await transaction.put('undone', Buffer.from('<secret 000000>'));
      throw new Error('roll back');
    });
    await expect(undone).rejects.toThrow('roll back');
    const found = Object.values(folderOf(path))
      .join()
      .match(/<secret \d{6}>/g);
    expect([...new Set(found)].sort()).toEqual([...live.values()].sort());
  }
});

test('the space of old values is used again', async () => {
  const path = freshFile();
  const store = await open(path);
  await put(store, 'a', new Uint8Array(50_000));
  const { size } = fs.statSync(path);
  for (let i = 1; i < 10; i++) await put(store, 'a', new Uint8Array(50_000 + i));
  await store.transaction((transaction) => transaction.delete('a'));
  await put(store, 'b', new Uint8Array(50_000));
  expect(fs.statSync(path).size).toBe(size);
});

const FOREIGN = ptkError('IO', /is not a ptk store/);
const WAL = ptkError('IO', /write-ahead log/);

test.each([
  ['text', FOREIGN, (path) => fs.writeFileSync(path, 'Dear diary\n'.repeat(100))],
  ['one byte', FOREIGN, (path) => fs.writeFileSync(path, '\n')],
  ['another database', FOREIGN, (path) => sql(path, 'CREATE TABLE entries (key, value)')],
  [
    'another database in WAL mode',
    FOREIGN,
    (path) => sql(path, 'CREATE TABLE t (a); PRAGMA journal_mode = WAL'),
  ],
  [
    'a database with a log that is not merged',
    WAL,
    (path) => {
      const source = freshFile();
      const database = new Database(source);
      database.exec('PRAGMA journal_mode = WAL; CREATE TABLE t (a)');
      for (const end of ['', '-wal']) fs.copyFileSync(source + end, path + end);
      database.close();
    },
  ],
  ['a store put in WAL mode', WAL, (path) => storeWith(path, 'PRAGMA journal_mode = WAL')],
  [
    'a newer store',
    ptkError('UNSUPPORTED', /version 2.*upgrade ptk/),
    (path) => storeWith(path, 'PRAGMA user_version = 2'),
  ],
  [
    'a store that was cut short',
    ptkError('IO', /damaged/),
    (path) => storeWith(path, '').then(() => fs.truncateSync(path, 5000)),
  ],
])('%s is refused and left as it was', async (_, error, make) => {
  const path = freshFile();
  await make(path);
  const before = folderOf(path);
  await expect(openStore(path)).rejects.toEqual(error);
  expect(folderOf(path)).toEqual(before);
});

test('a log beside the target of a link is not merged', posix, async () => {
  const [source, path, link] = [freshFile(), freshFile(), freshFile()];
  const database = new Database(source);
  database.exec('PRAGMA journal_mode = WAL; CREATE TABLE t (a)');
  for (const end of ['', '-wal']) fs.copyFileSync(source + end, path + end);
  database.close();
  fs.symlinkSync(path, link);
  const before = folderOf(path);
  await expect(openStore(link)).rejects.toEqual(WAL);
  expect(folderOf(path)).toEqual(before);
});

const getA = (store) => store.get('a');
const putB = (store) => put(store, 'b');

test.each([
  ['DELETE FROM slots', getA],
  ['UPDATE entries SET slot = NULL', getA],
  ['UPDATE entries SET length = 99', getA],
  ['UPDATE entries SET length = 0', getA],
  ['UPDATE entries SET length = -1', getA],
  ["UPDATE entries SET key = CAST(x'ff' AS TEXT)", keysOf],
  ['INSERT INTO free_slots VALUES (16, 99)', putB],
  ['INSERT INTO free_slots SELECT 16, slot FROM slots', putB],
])('rows that contradict each other are damage: %s', async (change, use) => {
  const path = freshFile();
  const store = await open(path);
  await put(store, 'a');
  sql(path, change);
  await expect(use(store)).rejects.toEqual(ptkError('IO', /damaged/));
});

test('a path that can hold no store is named, and nothing is made', async () => {
  const path = freshFile();
  await expect(openStore(join(path, 'a'))).rejects.toEqual(
    ptkError('IO', /no such file or folder/),
  );
  await expect(openStore(dirname(path))).rejects.toEqual(ptkError('IO', /it is a folder/));
  await expect(openStore(path, { create: false })).rejects.toEqual(ptkError('IO', /no store at/));
  expect(folderOf(path)).toEqual({});
});

test('a write to a file that was deleted fails', posix, async () => {
  const path = freshFile();
  const store = await open(path);
  fs.rmSync(path);
  await expect(put(store, 'a')).rejects.toEqual(ptkError('IO', /moved or deleted/));
});

test('a read or a commit that timed out leaves no lock behind', async () => {
  const path = freshFile();
  const store = await open(path, { timeout: 50 });
  await put(store, 'a');
  await store.get('a');
  const locked = ptkError('IO', /still locked/);
  const other = new Database(path);
  other.exec('BEGIN EXCLUSIVE');
  await expect(store.get('a')).rejects.toEqual(locked);
  other.exec('COMMIT; BEGIN; PRAGMA schema_version');
  await expect(put(store, 'b')).rejects.toEqual(locked);
  other.exec('COMMIT');
  other.close();
  expect(await keysOf(store)).toEqual(['a']);
  await put(store, 'c');
  expect(await keysOf(store)).toEqual(['a', 'c']);
});

test('close lets go of the file', { skip: !fs.existsSync('/proc/self/fd') }, async () => {
  const path = freshFile();
  const store = await open(path);
  const { ino, dev } = fs.statSync(path);
  const descriptors = () =>
    fs.readdirSync('/proc/self/fd').filter((fd) => {
      const stats = fs.statSync(`/proc/self/fd/${fd}`, { throwIfNoEntry: false });
      return stats?.ino === ino && stats.dev === dev;
    });
  await put(store, 'a');
  await store.get('a');
  expect(descriptors()).toHaveLength(2);
  await store.close();
  expect(descriptors()).toEqual([]);
});
