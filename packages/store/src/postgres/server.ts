// The pool of connections, and transactions that hold the writers' lock.
import pg from 'pg';
import { UNDECIDED } from '../driver.js';
import { isLost, MALFORMED, postgresError, unusable } from './errors.js';

/** "ptks" in ASCII: the first key of every advisory lock. */
const LOCK_SPACE = 0x70746b73;
const MAX_CONNECTIONS = 10;

export type Query = <Row>(sql: string, ...parameters: unknown[]) => Promise<Row[]>;

export interface Session {
  query: Query;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

function checkUrl(url: string, timeout: number): void {
  // pg would take the user for the host, and send the rest of the password to it as a database.
  if (/#|:\/\/[^/?]*\/[^?]*@/.test(url)) throw unusable(MALFORMED);
  try {
    // A port that Node refuses would leave a client in the pool, which could then never end.
    const { port } = new pg.Client(url);
    if (!(port >= 1 && port <= 65_535)) throw unusable(MALFORMED);
  } catch (error) {
    throw postgresError(error, timeout);
  }
}

/**
 * Whether a COMMIT that failed has certainly not held: the server said so, and the session lives.
 * An error that ends the session, or one of pg's or the network's, can come after the commit.
 */
async function wasRefused(client: pg.PoolClient, error: unknown): Promise<boolean> {
  if (!(error instanceof pg.DatabaseError) || isLost(error)) return false;
  return client.query('SELECT').then(
    () => true,
    () => false,
  );
}

export class Server {
  readonly #pool: pg.Pool;
  readonly #timeout: number;
  /** What ended a connection. Its later statements fail without saying why. */
  readonly #broken = new WeakMap<pg.PoolClient, Error>();

  constructor(url: string, timeout: number) {
    checkUrl(url, timeout);
    this.#timeout = timeout;
    this.#pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: timeout,
      max: MAX_CONNECTIONS,
      allowExitOnIdle: true,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      fallback_application_name: 'ptk',
    });
    // An 'error' that nobody listens to ends the process. The pool drops an idle client by itself.
    this.#pool.on('error', () => {});
    this.#pool.on('connect', (client) =>
      client.on('error', (error) => this.#broken.set(client, this.#broken.get(client) ?? error)),
    );
  }

  /**
   * Takes a connection and sends its first statement, which must be safe to repeat: any of the
   * pool's connections may have died unnoticed.
   */
  async #start(text: string, values: unknown[]): Promise<[pg.PoolClient, pg.QueryResult]> {
    for (let tries = 0; ; tries++) {
      let client: pg.PoolClient | undefined;
      try {
        client = await this.#pool.connect();
        return [client, await client.query(text, values)];
      } catch (error) {
        client?.release(true);
        if (client && isLost(error) && tries < MAX_CONNECTIONS) continue;
        throw postgresError(error, this.#timeout);
      }
    }
  }

  readonly read: Query = async (sql, ...parameters) => {
    const [client, { rows }] = await this.#start(sql, parameters);
    client.release();
    return rows;
  };

  /** `lock` is the second key of the advisory lock. */
  async begin(lock: number, deadline = performance.now() + this.#timeout): Promise<Session> {
    // The lock is what serializes. A stricter level would take its snapshot before the wait for it.
    // Every value of synchronous_commit but 'off' is durable, and some promise more than 'on'.
    const [client] = await this.#start(
      `BEGIN ISOLATION LEVEL READ COMMITTED;
       SET LOCAL lock_timeout = ${Math.max(1, Math.ceil(deadline - performance.now()))};
       SELECT set_config('synchronous_commit', 'on', true)
         WHERE current_setting('synchronous_commit') = 'off';
       SELECT pg_advisory_xact_lock(${LOCK_SPACE}, ${lock});
       SET LOCAL lock_timeout = ${this.#timeout}`,
      [],
    );
    return {
      query: async (sql, ...parameters) => {
        try {
          return (await client.query(sql, parameters)).rows;
        } catch (error) {
          throw postgresError(this.#broken.get(client) ?? error, this.#timeout);
        }
      },
      commit: async () => {
        if (this.#broken.has(client)) throw postgresError(this.#broken.get(client), this.#timeout);
        try {
          await client.query('COMMIT');
        } catch (error) {
          if (await wasRefused(client, error)) throw postgresError(error, this.#timeout);
          throw unusable(`the connection was lost or timed out during the commit, so ${UNDECIDED}`);
        }
        client.release();
      },
      rollback: () =>
        client.query('ROLLBACK').then(
          () => client.release(),
          () => client.release(true),
        ),
    };
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}
