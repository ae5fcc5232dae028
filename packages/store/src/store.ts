// The part of a store that is the same on every back end.

import { invalid } from '@ptk/core/internal';
import type { Driver } from './driver.js';
import { assertKey, toRange } from './keys.js';
import { Queue } from './queue.js';
import { runTransaction } from './transaction.js';
import type { Store } from './types.js';

export function createStore(driver: Driver, timeout: number): Store {
  const writers = new Queue();
  const underWay = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;
  let closed = false;

  async function track<T>(refused: boolean, action: () => Promise<T>): Promise<T> {
    if (refused) throw invalid('the store is closed; open it again');
    const result = action();
    underWay.add(result);
    try {
      return await result;
    } finally {
      underWay.delete(result);
    }
  }

  async function close(): Promise<void> {
    // The transactions that are waited for may still read through the store.
    await Promise.allSettled(underWay);
    closed = true;
    await Promise.allSettled(underWay);
    await driver.close();
  }

  return {
    get: (key) =>
      track(closed, () => {
        assertKey(key);
        return driver.get(key);
      }),
    list: (options) => track(closed, () => driver.list(toRange(options))),
    transaction: (work) =>
      track(closing !== undefined, async () => {
        if (typeof work !== 'function') {
          throw invalid('transaction() takes a function');
        }
        const deadline = performance.now() + timeout;
        await writers.enter(timeout);
        try {
          return await runTransaction(await driver.begin(deadline), work);
        } finally {
          writers.leave();
        }
      }),
    close: () => {
      closing ??= close();
      return closing;
    },
  };
}
