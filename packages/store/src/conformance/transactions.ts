// Atomicity, isolation and closing.
import { bytes, type Cases, errorOf, keysOf, putAll, refused, same } from './checks.js';

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export const transactions: Cases = {
  async 'a transaction reads its own writes and returns what work returns'(store) {
    await putAll(store, ['a', 'b']);
    const seen = await store.transaction(async (transaction) => {
      await transaction.put('a', bytes(2));
      await transaction.delete('b');
      return [await transaction.get('a'), await transaction.get('b'), await keysOf(transaction)];
    });
    same('the result', seen, [bytes(2), undefined, ['a']]);
  },

  async 'if work throws, nothing is written and its error comes back unchanged'(store) {
    await putAll(store, ['a', 'b']);
    for (const error of [Object.assign(new Error('mine'), { code: 'SQLITE_BUSY' }), undefined]) {
      const failed = store.transaction(async (transaction) => {
        await transaction.put('a', bytes(2));
        await transaction.delete('b');
        await transaction.put('c', bytes(2));
        await transaction.list();
        throw error;
      });
      same('it is the same error', (await errorOf('the transaction', failed)) === error, true);
      same('the store', [await store.get('a'), await keysOf(store)], [bytes(1), ['a', 'b']]);
    }
  },

  async 'a failed call fails the transaction, even if work catches it'(store) {
    const failed = store.transaction(async (transaction) => {
      await transaction.put('a', bytes(1));
      await transaction.put('', bytes(1)).catch(() => {});
      await transaction.put('b', bytes(1)).catch(() => {});
    });
    await refused('the transaction', failed);
    same('the keys', await keysOf(store), []);
  },

  async 'calls that are not awaited take effect in order'(store) {
    await store.transaction(async (transaction) => {
      void transaction.put('a', bytes(1));
      void transaction.delete('a');
      void transaction.put('a', bytes(2));
    });
    same('the value', await store.get('a'), bytes(2));
  },

  async 'a transaction is of no use after its end'(store) {
    const ended = await store.transaction(async (transaction) => transaction);
    await store.transaction(async () => {
      await refused('get', ended.get('a'));
      await refused('list', ended.list());
      await refused('put', ended.put('a', bytes(1)));
      await refused('delete', ended.delete('a'));
    });
    same('the keys', await keysOf(store), []);
  },

  async 'readers neither see nor wait for a transaction of 10,000 writes'(store) {
    await putAll(store, ['a']);
    const keys = Array.from({ length: 10_000 }, (_, i) => `record/${10_000 + i}`);
    await store.transaction(async (transaction) => {
      await transaction.put('a', bytes(2));
      for (const key of keys) await transaction.put(key, new Uint8Array(400));
      same('during it', [await store.get('a'), await keysOf(store)], [bytes(1), ['a']]);
    });
    same('after it', await keysOf(store), ['a', ...keys]);
  },

  async 'transactions that start together run once each, one after another'(store) {
    let runs = 0;
    const increment = () =>
      store.transaction(async (transaction) => {
        runs++;
        const count = (await transaction.get('count'))?.[0] ?? 0;
        await nextTurn();
        await transaction.put('count', bytes(count + 1));
      });
    await Promise.all(Array.from({ length: 30 }, increment));
    same('the runs and the count', [runs, await store.get('count')], [30, bytes(30)]);
  },

  async 'a transaction holds the lock even if it neither reads nor writes'(store) {
    const steps: string[] = [];
    const idle = () =>
      store.transaction(async () => {
        steps.push('start');
        await nextTurn();
        steps.push('end');
      });
    await Promise.all([idle(), idle()]);
    same('the steps', steps, ['start', 'end', 'start', 'end']);
  },

  async 'close waits for the transactions under way, and then refuses calls'(store) {
    let done = 0;
    const slow = () =>
      store.transaction(async (transaction) => {
        await nextTurn();
        await transaction.put('a', (await store.get('a')) ?? bytes(1));
        done++;
      });
    const closed = async () => {
      await store.close();
      same('finished transactions', done, 2);
    };
    await Promise.all([slow(), slow(), closed(), closed()]);
    await refused('get', store.get('a'));
    await refused('list', store.list());
    await refused('transaction', slow());
  },
};
