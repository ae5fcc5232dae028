// One connection to the file, and the ways around libsql's faults.
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import Database from 'libsql';
import { lockTimedOut } from '../driver.js';
import { DAMAGED, isBusy, sqliteError, unusable } from './errors.js';

type Parameter = string | number | Uint8Array | null;

/** The longest pause between two tries for a lock, in milliseconds. */
export const POLL_INTERVAL = 10;

// The default journal, which a commit deletes, is kept: a write-ahead log would hold old values.
// EXTRA is FULL, and also syncs the folder after that deletion, without which a power cut could undo
// the commit. A spill of the cache would lock readers out while `work` runs, and it may be one.
const SETTINGS = `
  PRAGMA store.synchronous = EXTRA;
  PRAGMA fullfsync = ON;
  PRAGMA store.secure_delete = ON;
  PRAGMA cache_spill = OFF;
  PRAGMA temp_store = MEMORY;
  PRAGMA trusted_schema = OFF`;

export class Connection {
  // libsql closes a main database only when its statements are collected, and creates one that is
  // missing. An attached one is closed at once by DETACH, and `mode=rw` never creates it.
  readonly #database = new Database(':memory:');
  readonly #statements = new Map<string, Database.Statement>();
  readonly #path: string;
  readonly #timeout: number;

  constructor(path: string, timeout: number) {
    this.#path = path;
    this.#timeout = timeout;
  }

  async attach(): Promise<void> {
    const uri = `${pathToFileURL(this.#path).href.replaceAll("'", '%27')}?mode=rw`;
    await this.#whenFree(() => this.#database.exec(`ATTACH '${uri}' AS store`));
    await this.#whenFree(() => this.#database.exec(SETTINGS));
  }

  /** SQLite's own waiting would stop the event loop, on which the lock's holder may be running. */
  async #whenFree<T>(attempt: () => T, deadline = performance.now() + this.#timeout): Promise<T> {
    for (;;) {
      try {
        return attempt();
      } catch (error) {
        if (!isBusy(error)) throw sqliteError(this.#path, error);
      }
      if (performance.now() >= deadline) throw lockTimedOut(this.#timeout);
      await sleep(Math.random() * POLL_INTERVAL);
    }
  }

  /** Runs `action` on one state of the file. */
  read<T>(action: () => T): Promise<T> {
    return this.#whenFree(() => {
      try {
        // libsql leaves a prepared statement running if it meets a lock, and the connection then
        // keeps its next lock for good. So `exec` takes every lock.
        this.#database.exec('BEGIN; PRAGMA store.schema_version');
        return action();
      } finally {
        this.rollback();
      }
    });
  }

  async begin(deadline?: number): Promise<void> {
    await this.#whenFree(() => this.#database.exec('BEGIN IMMEDIATE'), deadline);
  }

  /** Runs `action` between `begin` and `commit`. */
  async write<T>(action: () => T): Promise<T> {
    try {
      return action();
    } catch (error) {
      throw sqliteError(this.#path, error);
    }
  }

  /** Waits for the readers of other processes. */
  async commit(): Promise<void> {
    await this.#whenFree(() => this.#database.exec('COMMIT'));
  }

  rollback(): void {
    try {
      if (this.#database.inTransaction) this.#database.exec('ROLLBACK');
    } catch {
      // The journal stays, and whoever takes the next lock rolls back from it.
    }
  }

  #prepare(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  /** libsql's `get` is of no use: on a statement that ran before, it can return the earlier row. */
  rows<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.#prepare(sql).raw().all(parameters) as Row[];
  }

  run(sql: string, ...parameters: Parameter[]): Database.RunResult {
    return this.#prepare(sql).run(parameters);
  }

  /** For rows that contradict each other, which SQLite does not notice. */
  damaged(): Error {
    return unusable(this.#path, DAMAGED);
  }

  close(): void {
    this.rollback();
    try {
      this.#database.exec('DETACH store');
    } catch {
      // The file was never attached.
    }
    this.#statements.clear();
    this.#database.close();
  }
}
