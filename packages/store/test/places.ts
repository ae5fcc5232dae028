// New locations for stores, which go away after the test.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { openStore } from '@ptk/store';
import { onTestFinished } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';

export function freshFile(name = 'store.sqlite'): string {
  const folder = mkdtempSync(join(tmpdir(), 'ptk-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

/** Puts an empty folder for HOST, so that a location that gets past a check reaches no server. */
export const nowhere = (location: string): string =>
  location.replaceAll('HOST', encodeURIComponent(dirname(freshFile())));

/** `brief` is a timeout to wait out. On PostgreSQL a busy machine must also connect within it. */
export const DATABASES = [
  { kind: 'SQLite', fresh: async () => freshFile(), brief: 200, skip: false },
  { kind: 'PostgreSQL', fresh: freshPostgres, brief: 1500, skip: !hasPostgres },
];

export async function open(...args: Parameters<typeof openStore>) {
  const store = await openStore(...args);
  onTestFinished(() => store.close());
  return store;
}

export const put = (store, key: string, value = Uint8Array.of(1)) =>
  store.transaction((transaction) => transaction.put(key, value));

export const keysOf = async (store) => (await store.list()).map(({ key }) => key);

/** What test/frozen/v1/store.sqlite and store.sql hold. */
export const FROZEN = [
  { key: 'empty', value: new Uint8Array() },
  { key: 'greeting', value: new TextEncoder().encode('Hello') },
  { key: 'long', value: Uint8Array.from({ length: 5000 }, (_, i) => i) },
  { key: '\u{1f511}', value: Uint8Array.of(0, 255) },
];
