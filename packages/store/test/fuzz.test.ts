import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore } from '@ptk/store';
import Database from 'libsql';
import { afterAll, expect, test } from 'vitest';
import { fuzz } from '#support/fuzz';
import { hex, root } from '#support/vectors';
import { FROZEN, put } from './places.js';

const FILE = readFileSync(join(root, 'test/frozen/v1/store.sqlite'));
const folder = mkdtempSync(join(tmpdir(), 'ptk-store-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(name, contents) {
  const path = join(folder, name);
  rmSync(`${path}-journal`, { force: true });
  writeFileSync(path, contents);
  return path;
}

// Most of the file is zeros or a value's bytes. Headers open a page, and rows end it.
const PAGE = FILE.readUInt16BE(16);
const REGIONS = Array.from({ length: FILE.length / PAGE }, (_, page) => [
  [page * PAGE, page === 0 ? 120 : 24],
  page === 0 ? [PAGE - 420, 420] : [(page + 1) * PAGE - 100, 100],
]).flat();

function patched(parts) {
  const contents = Buffer.from(FILE);
  for (const [i, [start, length]] of REGIONS.entries()) {
    if (parts[i] instanceof Uint8Array) contents.set(parts[i].subarray(0, length), start);
  }
  return contents;
}

/** The entries by the stated format, if SQLite finds the file sound. */
function entriesIn(contents) {
  const database = new Database(':memory:');
  const rows = (sql) => database.prepare(sql).raw().all();
  database.exec(`ATTACH '${fileOf('copy', contents)}' AS store`);
  try {
    const check = "SELECT integrity_check = 'ok' FROM pragma_integrity_check";
    if (rows(check)[0][0] !== 1) return undefined;
    const value = 'SELECT substr(bytes, 1, length) FROM slots WHERE slot = entries.slot';
    return rows(`SELECT lower(hex(key)), lower(hex((${value}))) FROM entries`);
  } catch {
    return undefined;
  } finally {
    database.exec('DETACH store');
    database.close();
  }
}

const inHex = (entries) => entries.map(({ key, value }) => [hex(Buffer.from(key)), hex(value)]);

test('the second reader finds the frozen entries', () => {
  expect(entriesIn(FILE)).toEqual(inHex(FROZEN));
});

fuzz('an SQLite file', {
  samples: [{ ...REGIONS.map(([at, length]) => new Uint8Array(FILE.subarray(at, at + length))) }],
  positional: true,
  async read(parts) {
    const store = await openStore(fileOf('store', patched(parts)), { create: false });
    try {
      const entries = await store.list();
      const undo = Symbol();
      const writes = store.transaction(async (transaction) => {
        await transaction.put('greeting', new Uint8Array(100));
        await transaction.delete('long');
        await transaction.get('empty');
        throw undo;
      });
      await writes.catch((error) => error === undo || Promise.reject(error));
      return entries;
    } finally {
      await store.close();
    }
  },
  accepted(entries, { input }) {
    const found = inHex(entries);
    expect(found).toEqual(entriesIn(patched(input)) ?? found);
  },
  runs: 400,
});

for (const [kind, location] of Object.entries({ memory: 'memory:', SQLite: join(folder, 'new') })) {
  const store = await openStore(location);
  afterAll(() => store.close());
  for (const { key, value } of FROZEN) await put(store, key, value);

  fuzz(`the options of list, in ${kind}`, {
    samples: [
      { prefix: 'g', after: 'empty', limit: 2 },
      { prefix: '', after: 'greeting', limit: 1 },
      { prefix: '\u{1f511}', after: '\uffff' },
    ],
    read: (options) => store.list(options),
    accepted(entries, { input: { prefix = '', after = '', limit } }) {
      const isAfter = (key) => Buffer.compare(Buffer.from(key), Buffer.from(after)) > 0;
      const wanted = FROZEN.filter(({ key }) => key.startsWith(prefix) && isAfter(key));
      expect(entries).toEqual(wanted.slice(0, limit));
    },
  });
}
