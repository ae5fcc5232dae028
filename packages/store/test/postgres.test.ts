import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { openStore } from '@ptk/store';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freshPostgres, hasPostgres, sql } from '#support/postgres';
import { ptkError, root } from '#support/vectors';
import { FROZEN, keysOf, nowhere, open, put } from './places.js';

const VERSION_1 = readFileSync(join(root, 'test/frozen/v1/store.sql'), 'utf8');

function withOptions(url: string, options: string): string {
  const changed = new URL(url);
  changed.searchParams.set('options', `${changed.searchParams.get('options')} ${options}`);
  return changed.href;
}

/** Ends the connections that were made with `url`, and says how many there were. */
async function disconnect(url: string): Promise<number> {
  const ended = await sql(
    url,
    `SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity
      WHERE application_name = current_setting('application_name') AND pid <> pg_backend_pid()`,
  );
  return ended.length;
}

/** Runs `body`, in PL/pgSQL, in each commit that adds the key "a". */
const onCommit = (url: string, body: string) =>
  sql(
    url,
    `CREATE FUNCTION hook() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NULL; END $$;
     CREATE CONSTRAINT TRIGGER hook AFTER INSERT ON ptk_entries INITIALLY DEFERRED
       FOR EACH ROW WHEN (NEW.key = 'a') EXECUTE FUNCTION hook()`,
  );

async function expectNoPassword(opened: Promise<unknown>, expected: unknown): Promise<void> {
  const error = await opened.catch((error) => error);
  expect(error).toEqual(expected);
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2');
}

describe.skipIf(!hasPostgres)('with a server', () => {
  test('the frozen store of version 1 opens, and takes writes', async () => {
    const url = await freshPostgres();
    await sql(url, VERSION_1);
    const store = await open(url, { create: false });
    expect(await store.list()).toEqual(FROZEN);
    await put(store, 'added');
    expect(await store.list()).toEqual([{ key: 'added', value: Uint8Array.of(1) }, ...FROZEN]);
  });

  test.each([
    [`${VERSION_1}; UPDATE ptk_format SET version = 2`, ptkError('UNSUPPORTED', /version 2/)],
    [`${VERSION_1}; INSERT INTO ptk_format VALUES (2)`, ptkError('UNSUPPORTED', /version 2/)],
    ['CREATE TABLE ptk_entries (a text)', ptkError('IO', /not a ptk store/)],
    ['CREATE TABLE ptk_format (a text)', ptkError('IO', /not a ptk store/)],
  ])('newer or foreign tables are refused and left alone (%#)', async (tables, error) => {
    const url = await freshPostgres();
    await sql(url, tables);
    const names = () =>
      sql(url, 'SELECT tablename FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1');
    const before = await names();
    await expect(openStore(url)).rejects.toEqual(error);
    expect(await names()).toEqual(before);
  });

  test("stores in two schemas don't wait for each other", async () => {
    const [a, b] = [await open(await freshPostgres()), await open(await freshPostgres())];
    await a.transaction(() => put(b, 'b'));
    expect([await keysOf(a), await keysOf(b)]).toEqual([[], ['b']]);
  });

  test("commits are durable and serial whatever the server's defaults", async () => {
    const url = await freshPostgres();
    const defaults = '-c synchronous_commit=off -c default_transaction_isolation=serializable';
    const store = await open(withOptions(url, defaults));
    await sql(url, 'CREATE TABLE seen (durable text, isolation text)');
    await onCommit(
      url,
      `INSERT INTO seen VALUES
         (current_setting('synchronous_commit'), current_setting('transaction_isolation'))`,
    );
    await put(store, 'a');
    expect(await sql(url, 'TABLE seen')).toEqual([{ durable: 'on', isolation: 'read committed' }]);
  });

  test('idle connections that were killed are replaced', async () => {
    const url = await freshPostgres();
    const store = await open(url);
    await Promise.all([put(store, 'a'), store.list(), store.list()]);
    expect(await disconnect(url)).toBeGreaterThanOrEqual(3);
    await put(store, 'b');
    expect(await keysOf(store)).toEqual(['a', 'b']);
  });

  test('a connection killed in a transaction fails it, and the next one works', async () => {
    const url = await freshPostgres();
    const store = await open(url);
    const failed = store.transaction(async (transaction) => {
      await transaction.put('a', Uint8Array.of(1));
      await transaction.list();
      await disconnect(url);
    });
    await expect(failed).rejects.toEqual(ptkError('IO', /connection was lost/));
    await put(store, 'b');
    expect(await keysOf(store)).toEqual(['b']);
  });

  test('a transaction that the server ends for idling says so', async () => {
    const url = await freshPostgres();
    await open(url);
    const store = await open(withOptions(url, '-c idle_in_transaction_session_timeout=50'));
    const busy = `SELECT FROM pg_stat_activity WHERE state = 'idle in transaction'
      AND application_name = current_setting('application_name')`;
    const failed = store.transaction(async (transaction) => {
      await transaction.put('a', Uint8Array.of(1));
      while ((await sql(url, busy)).length > 0);
    });
    await expect(failed).rejects.toEqual(ptkError('IO', /idle_in_transaction_session_timeout/));
    expect(await keysOf(store)).toEqual([]);
  });

  test.each([
    ['PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(30)', /written or none/],
    ['RAISE disk_full', /the disk is full/],
  ])('a commit that fails says why: %s', async (body, message) => {
    const url = await freshPostgres();
    const store = await open(url);
    await onCommit(url, body);
    await expect(put(store, 'a')).rejects.toEqual(ptkError('IO', message));
    await put(store, 'b');
    expect(await keysOf(store)).toEqual(['b']);
  });

  test('a commit that pg stops waiting for is not reported as refused', async () => {
    const url = await freshPostgres();
    await open(url);
    const store = await open(`${url}&query_timeout=2000`);
    await onCommit(url, 'PERFORM pg_advisory_xact_lock(hashtext(current_schema()))');
    const holder = new pg.Client(url);
    await holder.connect();
    await holder.query('SELECT pg_advisory_lock(hashtext(current_schema()))');
    const failed = put(store, 'a').finally(() => holder.end());
    await expect(failed).rejects.toEqual(ptkError('IO', /written or none/));
    expect(await (await open(url)).transaction(keysOf)).toEqual(['a']);
  });

  test.each(['ff', 'eda080', '6100'])(
    'the key %s, which ptk never writes, is refused',
    async (key) => {
      const url = await freshPostgres();
      const store = await open(url);
      await sql(url, "INSERT INTO ptk_entries VALUES ($1, '')", [Buffer.from(`61${key}`, 'hex')]);
      await expect(store.list()).rejects.toEqual(ptkError('IO', /did not write/));
    },
  );

  test('a failed statement that work catches still fails the transaction', async () => {
    const url = await freshPostgres();
    const store = await open(url);
    await sql(url, "ALTER TABLE ptk_entries ADD CHECK (key <> 'a')");
    const failed = store.transaction(async (transaction) => {
      await transaction.put('a', Uint8Array.of(1));
      await transaction.list().catch(() => {});
    });
    await expect(failed).rejects.toEqual(ptkError('IO', /23514/));
    expect(await keysOf(store)).toEqual([]);
  });

  test("the server's refusals show nothing of the URL", async () => {
    const url = new URL(await freshPostgres());
    url.pathname = '/hunter2';
    await expectNoPassword(openStore(url.href), ptkError('IO', /database does not exist/));
    url.username = url.password = 'hunter2';
    await expectNoPassword(openStore(url.href), ptkError('IO', /refused the user or the password/));
  });
});

test('a server that is silent, hangs up or is gone gives an error without the password', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = `postgresql://user:hunter2@127.0.0.1:${server.address().port}/keys`;
  await expectNoPassword(openStore(url, { timeout: 100 }), ptkError('IO', /no connection came/));
  await expectNoPassword(openStore(`${url}?port=99999`), ptkError('IO', /URL is malformed/));
  server.on('connection', (socket) => socket.destroy());
  await expectNoPassword(openStore(url), ptkError('IO', /connection was lost/));
  server.close();
  await expectNoPassword(openStore(url), ptkError('IO', /no server answers/));
});

test.each([
  'postgres://HOST:hunter2/x@HOST/keys',
  'postgres://HOST:1234/hunter2@HOST/keys',
  'postgres://HOST:hunter2#x@HOST/keys',
  'postgres://HOST:hunter2?x@HOST/keys',
  'postgres://user:hunter2@HOST:port/keys',
  'postgres://user:hunter2@HOST/keys?port=none',
  'postgres://user:hunter2%ff@HOST/keys',
])('the malformed URL %s is not repeated', async (url) => {
  await expectNoPassword(openStore(nowhere(url)), ptkError('IO', /URL is malformed/));
});
