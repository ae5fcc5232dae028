import type { Driver, Source, Writer } from './driver.js';
import { compareKeys, type Range } from './keys.js';

/** `undefined` marks a deletion. */
type Changes = Map<string, Uint8Array | undefined>;

/** Above so many changes, sorting anew costs less than moving the keys for each. */
const MAX_SPLICES = 256;

/** The index of the first of `sorted` that is not below `key`. */
function position(sorted: readonly string[], key: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(sorted[middle] as string, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function within(sorted: readonly string[], { from, below, limit }: Range): string[] {
  const start = position(sorted, from);
  const end = below === undefined ? sorted.length : position(sorted, below);
  return sorted.slice(start, Math.min(end, start + limit));
}

export function openMemory(): Driver {
  const values = new Map<string, Uint8Array>();
  let sorted: string[] | undefined;

  function view(changes: Changes): Source {
    const find = (key: string) => (changes.has(key) ? changes : values).get(key);
    return {
      get: async (key) => find(key)?.slice(),
      async list(range) {
        sorted ??= [...values.keys()].sort(compareKeys);
        // Each change may hide one committed key.
        const committed = within(sorted, { ...range, limit: range.limit + changes.size });
        const keys = [...new Set([...committed, ...changes.keys()])].filter(find).sort(compareKeys);
        return within(keys, range).map((key) => ({
          key,
          value: (find(key) as Uint8Array).slice(),
        }));
      },
    };
  }

  function apply(changes: Changes): void {
    if (changes.size > MAX_SPLICES) sorted = undefined;
    for (const [key, value] of changes) {
      const old = values.get(key)?.fill(0);
      if (value) {
        values.set(key, value);
        if (!old) sorted?.splice(position(sorted, key), 0, key);
      } else if (old) {
        values.delete(key);
        sorted?.splice(position(sorted, key), 1);
      }
    }
  }

  return {
    ...view(new Map()),
    async begin(): Promise<Writer> {
      const changes: Changes = new Map();
      return {
        ...view(changes),
        put: async (key, value) => void changes.set(key, value),
        delete: async (key) => void changes.set(key, undefined),
        commit: async () => apply(changes),
        rollback: async () => changes.clear(),
      };
    },
    async close() {
      for (const value of values.values()) value.fill(0);
      values.clear();
      sorted = undefined;
    },
  };
}
