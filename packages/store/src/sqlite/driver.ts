import { resolve } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { OpenDriver, Writer } from '../driver.js';
import { Connection, POLL_INTERVAL } from './connection.js';
import { ensureStore, prepareFile } from './file.js';
import * as tables from './tables.js';

/** Others poll for the lock, so a writer that is never idle pauses for them after so many ms. */
const LONGEST_RUN = 200;

export const open: OpenDriver = async (location, { create, timeout }) => {
  const path = resolve(location);
  prepareFile(path, create);
  // A connection of their own keeps readers from the writes of an open transaction.
  const reading = new Connection(path, timeout);
  const writing = new Connection(path, timeout);
  async function close(): Promise<void> {
    reading.close();
    writing.close();
  }
  try {
    await writing.attach();
    await ensureStore(writing, path, create);
    await reading.attach();
  } catch (error) {
    await close();
    throw error;
  }

  let runStart = 0;
  let lastEnd = Number.NEGATIVE_INFINITY;
  async function giveWay(): Promise<void> {
    const now = performance.now();
    if (now - lastEnd > POLL_INTERVAL) runStart = now;
    // SQLite's calls are synchronous: a loop of transactions would never let a timer fire.
    if (now - runStart < LONGEST_RUN) return nextTurn();
    await sleep(POLL_INTERVAL);
    runStart = performance.now();
  }

  const writer: Writer = {
    get: (key) => writing.write(() => tables.get(writing, key)),
    list: (range) => writing.write(() => tables.list(writing, range)),
    put: (key, value) => writing.write(() => tables.put(writing, key, value)),
    delete: (key) => writing.write(() => tables.remove(writing, key)),
    async commit() {
      await writing.commit();
      lastEnd = performance.now();
    },
    async rollback() {
      writing.rollback();
      lastEnd = performance.now();
    },
  };

  return {
    get: (key) => reading.read(() => tables.get(reading, key)),
    list: (range) => reading.read(() => tables.list(reading, range)),
    async begin(deadline) {
      await giveWay();
      await writing.begin(deadline);
      return writer;
    },
    close,
  };
};
