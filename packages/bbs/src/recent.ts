/** A map that keeps only the entries that were used last. */
export class Recent<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  peek(key: string): Value | undefined {
    return this.#entries.get(key);
  }

  /** The value of `key`, from `make` unless it is known. If `make` throws, nothing is kept. */
  get(key: string, make: () => Value): Value {
    const entries = this.#entries;
    const value = entries.has(key) ? (entries.get(key) as Value) : make();
    entries.delete(key);
    entries.set(key, value);
    if (entries.size > this.#capacity) entries.delete(entries.keys().next().value as string);
    return value;
  }
}
