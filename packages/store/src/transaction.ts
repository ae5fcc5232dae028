import { assertBytes, checkLimit, invalid } from '@ptk/core/internal';
import type { Writer } from './driver.js';
import { assertKey, toRange } from './keys.js';
import type { Transaction } from './types.js';

const MAX_VALUE_BYTES = 16 * 2 ** 20;

/** Runs `work` on `writer`, and ends with a commit or a rollback. */
export async function runTransaction<T>(
  writer: Writer,
  work: (transaction: Transaction) => Promise<T>,
): Promise<T> {
  let ended = false;
  let failure: { error: unknown } | undefined;
  let last: Promise<unknown> = Promise.resolve();

  /** `prepare` reads the arguments at once; the step that it returns waits for the earlier ones. */
  async function call<R>(prepare: () => () => Promise<R>): Promise<R> {
    if (ended) {
      throw invalid(
        'the transaction has ended; await its calls inside the function given to transaction()',
      );
    }
    let step: () => Promise<R>;
    try {
      step = prepare();
    } catch (error) {
      step = () => Promise.reject(error);
    }
    // A database may have rolled back by itself, and would then commit each later write alone.
    const result = last.then(() => (failure ? Promise.reject(failure.error) : step()));
    last = result.catch((error) => {
      failure ??= { error };
    });
    return result;
  }

  const transaction: Transaction = {
    get: (key) =>
      call(() => {
        assertKey(key);
        return () => writer.get(key);
      }),
    list: (options) =>
      call(() => {
        const range = toRange(options);
        return () => writer.list(range);
      }),
    put: (key, value) =>
      call(() => {
        assertKey(key);
        assertBytes(value, 'the value');
        checkLimit('the value', value.length, MAX_VALUE_BYTES, 'bytes');
        const copy = new Uint8Array(value);
        return () => writer.put(key, copy);
      }),
    delete: (key) =>
      call(() => {
        assertKey(key);
        return () => writer.delete(key);
      }),
  };

  try {
    let result: T;
    try {
      result = await work(transaction);
    } finally {
      ended = true;
      await last;
    }
    if (failure) throw failure.error;
    await writer.commit();
    return result;
  } catch (error) {
    await writer.rollback();
    throw error;
  }
}
