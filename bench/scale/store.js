import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore } from '@ptk/store';

const VALUE = new Uint8Array(32);

function freshFile() {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  return join(folder, 'store.sqlite');
}

const paging = (fresh, size) => async () => ({
  size,
  async make(size) {
    const store = await openStore(fresh());
    await store.transaction(async (transaction) => {
      for (let i = 0; i < size; i++) await transaction.put(`${i}`, VALUE);
    });
    return store;
  },
  async read(store) {
    let page = [];
    do page = await store.list({ after: page.at(-1)?.key, limit: 100 });
    while (page.length > 0);
  },
});

export const cases = {
  'Store location, 800 letters and colons': async () => ({
    size: 800,
    make: (size) => `./${'a'.repeat(size / 2)}${':'.repeat(size / 2)}`,
    read: (location) =>
      openStore(location, { create: false }).catch((error) => {
        if (error.code !== 'ERR_PTK_IO') throw error;
      }),
    over: () => 'a'.repeat(1e6),
  }),
  'Store in memory, 10,000 entries in pages': paging(() => 'memory:', 10_000),
  'Store in SQLite, 2,000 entries in pages': paging(freshFile, 2000),
  'Store in memory, 1,000 writes and lists in a transaction': async () => ({
    size: 1000,
    make: (size) => size,
    read: async (size) =>
      (await openStore('memory:')).transaction(async (transaction) => {
        for (let i = 0; i < size; i++) {
          await transaction.put(`${i}`, VALUE);
          await transaction.list({ prefix: `${i}`, limit: 1 });
        }
      }),
  }),
  'Store in memory, 1,000 writers at once': async () => ({
    size: 1000,
    make: (size) => size,
    async read(length) {
      const store = await openStore('memory:');
      await Promise.all(Array.from({ length }, () => store.transaction(async () => {})));
    },
  }),
};
