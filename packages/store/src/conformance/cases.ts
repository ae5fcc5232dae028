import type { Store } from '../types.js';
import { entries } from './entries.js';
import { transactions } from './transactions.js';

/**
 * What every `Store` must do. `open` must give a new, empty store, which `run` closes. `run` rejects
 * if the store fails the case.
 */
export const conformance: readonly {
  readonly name: string;
  run(open: () => Promise<Store>): Promise<void>;
}[] = Object.entries({ ...entries, ...transactions }).map(([name, check]) => ({
  name,
  async run(open) {
    const store = await open();
    try {
      await check(store);
    } finally {
      await store.close();
    }
  },
}));
