// The frozen stores, as plain records that a test can change and put into a store in memory.
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore } from '@ptk/store';
import { root } from '#support/vectors';

const folder = `${root}test/frozen/v1/`;

export const frozenText = (name) => readFileSync(folder + name, 'utf8');

export async function frozenRecords(name) {
  const temporary = mkdtempSync(join(tmpdir(), 'ptk-frozen-'));
  copyFileSync(folder + name, join(temporary, name));
  const store = await openStore(join(temporary, name));
  const entries = await store.list();
  await store.close();
  rmSync(temporary, { recursive: true });
  return Object.fromEntries(entries.map(({ key, value }) => [key, new Uint8Array(value)]));
}

export async function storeOf(records) {
  const store = await openStore('memory:');
  await store.transaction(async ({ put }) => {
    for (const [key, value] of Object.entries(records)) await put(key, value);
  });
  return store;
}
