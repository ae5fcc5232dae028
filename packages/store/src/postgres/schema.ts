// Finds a store's tables in the search path, or creates them.
import { PtkError } from '@ptk/core';
import { unknownVersion } from '../driver.js';
import { FOREIGN_TABLES, unusable } from './errors.js';
import type { Query, Server } from './server.js';

const VERSION = 1;

/** No schema has this OID. */
const CREATION_LOCK = 0;

export interface Schema {
  /** Quoted for SQL. */
  readonly name: string;
  /** Its OID, so that stores in different schemas don't wait for each other. */
  readonly lock: number;
}

async function find(query: Query): Promise<Schema | undefined> {
  // Not to_regclass(), whose cache can miss a table that was made during the wait for the lock.
  const [schema] = await query<Schema>(
    `SELECT quote_ident(nspname) AS name, n.oid::integer AS lock
       FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = relnamespace
      WHERE relname = 'ptk_format' AND nspname = ANY (current_schemas(false))
      ORDER BY array_position(current_schemas(false), nspname) LIMIT 1`,
  );
  if (!schema) return undefined;
  const [row] = await query<{ version: unknown }>(
    `SELECT version FROM ${schema.name}.ptk_format ORDER BY version DESC LIMIT 1`,
  );
  if (typeof row?.version !== 'number') throw unusable(FOREIGN_TABLES);
  if (row.version !== VERSION) throw unknownVersion('PostgreSQL', row.version);
  return schema;
}

async function createTables(query: Query): Promise<Schema> {
  // As bytea, keys sort and compare alike in every encoding and locale.
  await query(
    `CREATE TABLE ptk_entries (key bytea PRIMARY KEY, value bytea NOT NULL);
     CREATE TABLE ptk_format (version integer PRIMARY KEY);
     INSERT INTO ptk_format VALUES (${VERSION})`,
  );
  return (await find(query)) as Schema;
}

export async function ensureSchema(server: Server, create: boolean): Promise<Schema> {
  const found = await find(server.read);
  if (found) return found;
  if (!create) {
    throw new PtkError(
      'ERR_PTK_IO',
      'there is no store in this PostgreSQL database; check the URL, or create one first',
    );
  }
  const session = await server.begin(CREATION_LOCK);
  try {
    const schema = (await find(session.query)) ?? (await createTables(session.query));
    await session.commit();
    return schema;
  } catch (error) {
    await session.rollback();
    throw error;
  }
}
