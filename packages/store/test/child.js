// A process that uses a store: node child.js JOB LOCATION
import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';
import { openStore } from '@ptk/store';

const [job, location] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);

async function increment(transaction) {
  const count = Number(Buffer.from((await transaction.get('count')) ?? '0').toString()) + 1;
  await transaction.put('count', Buffer.from(`${count}`));
  return count;
}

const jobs = {
  /** Starts when standard input ends, so that all processes create the store at once. */
  async count() {
    await import(location.startsWith('postgres') ? 'pg' : 'libsql');
    say('ready');
    await text(process.stdin);
    const store = await openStore(location);
    for (let i = 0; i < 25; i++) say(await store.transaction(increment));
    await store.close();
  },

  /** Rewrites 20 entries with the count, until it is killed. */
  async churn() {
    const store = await openStore(location);
    for (let round = 0; round < 1000; round++) {
      const count = await store.transaction(async (transaction) => {
        const count = await increment(transaction);
        const value = new Uint8Array(20_000).fill(count);
        for (let i = 0; i < 20; i++) await transaction.put(`entry/${i}`, value);
        say(`committing ${count}`);
        return count;
      });
      say(`committed ${count}`);
    }
  },

  /** Holds the lock, and writes nothing, until standard input ends. */
  async hold() {
    await (await openStore(location)).transaction(async () => {
      say('holding');
      await text(process.stdin);
    });
  },

  async overflow() {
    const store = await openStore(location);
    const failed = store.transaction(async (transaction) => {
      await transaction.put('old', new Uint8Array(3));
      await transaction.put('large', new Uint8Array(2 ** 22)).catch(() => {});
      await transaction.put('later', new Uint8Array(3)).catch(() => {});
    });
    say(await failed.catch(({ code, message }) => `${code} ${message}`));
    say(await store.transaction(increment));
  },

  /** Dies at its first write beyond the limit on file size, which comes within the commit. */
  async crash() {
    // Node ignores this signal. Removing the last listener brings back the system's default.
    process.on('SIGXFSZ', say).off('SIGXFSZ', say);
    await jobs.overflow();
  },

  /** Ends without closing the store, and names the libraries that were loaded. */
  async leave() {
    await (await openStore(location)).transaction(increment);
    const loaded = Object.keys(createRequire(import.meta.url).cache);
    const has = (name) => loaded.some((path) => path.split(/[\\/]/).includes(name));
    say(JSON.stringify({ libraries: ['libsql', 'pg'].filter(has) }));
    // pg opens standard error, which would count if it is a pipe.
    process.stderr.unref?.();
    const holding = process.getActiveResourcesInfo();
    say(JSON.stringify({ holding: holding.filter((name) => /Timeout|TCP|Pipe/.test(name)) }));
  },
};

await jobs[job]();
