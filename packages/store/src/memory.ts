import type { Driver, Source, Writer } from './driver.js';
import { compareKeys, type Range } from './keys.js';
import type { Entry } from './types.js';

/** `undefined` marks a deletion. */
type Changes = Table<Uint8Array | undefined>;

/** Above so many changes between two lists, sorting anew costs less than moving the keys for each. */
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

/** A map that sorts its keys when they are first listed, and then keeps them so. */
class Table<Value> {
  readonly values = new Map<string, Value>();
  #sorted: string[] | undefined;
  #splices = 0;

  set(key: string, value: Value): void {
    if (!this.values.has(key)) this.#splice(key, 0, key);
    this.values.set(key, value);
  }

  delete(key: string): void {
    if (this.values.delete(key)) this.#splice(key, 1);
  }

  #splice(key: string, removed: number, ...added: string[]): void {
    if (++this.#splices > MAX_SPLICES) this.#sorted = undefined;
    this.#sorted?.splice(position(this.#sorted, key), removed, ...added);
  }

  *keysIn({ from, below }: Range): Generator<string, undefined> {
    this.#sorted ??= [...this.values.keys()].sort(compareKeys);
    this.#splices = 0;
    const sorted = this.#sorted;
    const end = below === undefined ? sorted.length : position(sorted, below);
    for (let i = position(sorted, from); i < end; i++) yield sorted[i] as string;
  }
}

/** The keys of two sorted runs, in order and each once. */
function* merged(left: Iterator<string, undefined>, right: Iterator<string, undefined>) {
  let [a, b] = [left.next().value, right.next().value];
  while (a !== undefined || b !== undefined) {
    const order = a === undefined ? 1 : b === undefined ? -1 : compareKeys(a, b);
    yield (order < 0 ? a : b) as string;
    if (order <= 0) a = left.next().value;
    if (order >= 0) b = right.next().value;
  }
}

export function openMemory(): Driver {
  const committed = new Table<Uint8Array>();

  function view(changes: Changes): Source {
    const find = (key: string) => (changes.values.has(key) ? changes : committed).values.get(key);
    return {
      get: async (key) => find(key)?.slice(),
      async list(range) {
        const entries: Entry[] = [];
        for (const key of merged(committed.keysIn(range), changes.keysIn(range))) {
          if (entries.length === range.limit) break;
          const value = find(key)?.slice();
          if (value) entries.push({ key, value });
        }
        return entries;
      },
    };
  }

  function apply(changes: Changes): void {
    for (const [key, value] of changes.values) {
      committed.values.get(key)?.fill(0);
      if (value) committed.set(key, value);
      else committed.delete(key);
    }
  }

  return {
    ...view(new Table()),
    async begin(): Promise<Writer> {
      const changes: Changes = new Table();
      return {
        ...view(changes),
        put: async (key, value) => changes.set(key, value),
        delete: async (key) => changes.set(key, undefined),
        commit: async () => apply(changes),
        rollback: async () => {},
      };
    },
    async close() {
      for (const [key, value] of committed.values) {
        value.fill(0);
        committed.delete(key);
      }
    },
  };
}
