import type { OpenDriver, Source, Writer } from '../driver.js';
import { decodeKey } from '../keys.js';
import type { Entry } from '../types.js';
import { DAMAGED, unusable } from './errors.js';
import { ensureSchema } from './schema.js';
import { type Query, Server, type Session } from './server.js';

/** Writes are sent together, since a round trip costs more than a small record does. */
const BATCH_ENTRIES = 1000;
const BATCH_BYTES = 4 * 2 ** 20;

/** UTF-8 has no such byte. */
const ABOVE_ALL_KEYS = Buffer.of(0xff);

type Row = { key: Buffer; value: Buffer };

function toEntry(row: Row): Entry {
  const key = decodeKey(row.key);
  if (key === undefined) throw unusable(DAMAGED);
  return { key, value: new Uint8Array(row.value) };
}

function source(query: Query, table: string): Source {
  return {
    async get(key) {
      const [row] = await query<Row>(`SELECT value FROM ${table} WHERE key = $1`, Buffer.from(key));
      return row && new Uint8Array(row.value);
    },
    async list({ from, below, limit }) {
      const rows = await query<Row>(
        `SELECT key, value FROM ${table} WHERE key >= $1 AND key < $2 ORDER BY key LIMIT $3`,
        Buffer.from(from),
        below === undefined ? ABOVE_ALL_KEYS : Buffer.from(below),
        limit,
      );
      return rows.map(toEntry);
    },
  };
}

function writer({ query, commit, rollback }: Session, table: string): Writer {
  const sent = source(query, table);
  /** `undefined` marks a deletion. */
  const batch = new Map<string, Uint8Array | undefined>();
  let bytes = 0;

  async function send(): Promise<void> {
    if (batch.size === 0) return;
    await query(
      `WITH batch AS (SELECT * FROM unnest($1::bytea[], $2::bytea[]) AS b (key, value)),
       deleted AS (
         DELETE FROM ${table} WHERE key = ANY (ARRAY(SELECT key FROM batch WHERE value IS NULL)))
       INSERT INTO ${table} SELECT key, value FROM batch WHERE value IS NOT NULL
       ON CONFLICT (key) DO UPDATE SET value = excluded.value`,
      Array.from(batch.keys(), (key) => Buffer.from(key)),
      Array.from(batch.values(), (value) => (value ? Buffer.from(value) : null)),
    );
    batch.clear();
    bytes = 0;
  }

  async function change(key: string, value?: Uint8Array): Promise<void> {
    batch.set(key, value);
    bytes += value?.length ?? 0;
    if (batch.size >= BATCH_ENTRIES || bytes >= BATCH_BYTES) await send();
  }

  return {
    get: async (key) => (batch.has(key) ? batch.get(key)?.slice() : sent.get(key)),
    list: (range) => send().then(() => sent.list(range)),
    put: change,
    delete: change,
    commit: () => send().then(commit),
    rollback,
  };
}

export const open: OpenDriver = async (url, { create, timeout }) => {
  const server = new Server(url, timeout);
  try {
    const { name, lock } = await ensureSchema(server, create);
    const table = `${name}.ptk_entries`;
    return {
      ...source(server.read, table),
      begin: async (deadline) => writer(await server.begin(lock, deadline), table),
      close: () => server.close(),
    };
  } catch (error) {
    await server.close();
    throw error;
  }
};
