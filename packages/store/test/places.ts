// New locations for stores, which go away after the test.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore } from '@ptk/store';
import { onTestFinished } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';

export function freshFile(name = 'store.sqlite'): string {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

export const DATABASES = [
  { kind: 'SQLite', fresh: async () => freshFile(), skip: false },
  { kind: 'PostgreSQL', fresh: freshPostgres, skip: !hasPostgres },
];

export async function open(...args: Parameters<typeof openStore>) {
  const store = await openStore(...args);
  onTestFinished(() => store.close());
  return store;
}

export const put = (store, key: string, value = Uint8Array.of(1)) =>
  store.transaction((transaction) => transaction.put(key, value));

export const keysOf = async (store) => (await store.list()).map(({ key }) => key);
