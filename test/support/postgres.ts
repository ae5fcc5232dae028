// Empty PostgreSQL stores for tests, in the database that PTK_POSTGRES_URL names.
import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { afterAll } from 'vitest';

const server = process.env.PTK_POSTGRES_URL ?? '';
const schemas: string[] = [];

export const hasPostgres: boolean = server !== '';
if (!hasPostgres) console.warn('Skipping the PostgreSQL tests: PTK_POSTGRES_URL is not set.');

/** Runs `text` on a connection of its own. */
export async function sql(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of a new schema, which is dropped when the test file ends. */
export async function freshPostgres(): Promise<string> {
  const schema = `ptk_test_${randomBytes(8).toString('hex')}`;
  await sql(server, `CREATE SCHEMA ${schema}`);
  schemas.push(schema);
  const url = new URL(server);
  url.searchParams.set('options', `-c search_path=${schema}`);
  // So that a test can find its own connections in pg_stat_activity.
  url.searchParams.set('application_name', schema);
  return url.href;
}

afterAll(async () => {
  if (schemas.length > 0) await sql(server, `DROP SCHEMA ${schemas.join(', ')} CASCADE`);
});
