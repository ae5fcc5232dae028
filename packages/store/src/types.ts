export interface Entry {
  readonly key: string;
  readonly value: Uint8Array;
}

export interface ListOptions {
  /** Only the keys that start with it. */
  prefix?: string;
  /** Only the keys that sort after it. The last key of one page gives the next page. */
  after?: string;
  /** At most so many entries. */
  limit?: number;
}

export interface Reader {
  get(key: string): Promise<Uint8Array | undefined>;
  /** In the order of the keys' UTF-8 bytes. */
  list(options?: ListOptions): Promise<Entry[]>;
}

/** Reads its own writes. A call that fails makes the whole transaction fail, even if it is caught. */
export interface Transaction extends Reader {
  put(key: string, value: Uint8Array): Promise<void>;
  delete(key: string): Promise<void>;
}

/** Its own `get` and `list` see only what is committed. */
export interface Store extends Reader {
  /**
   * Serializable across processes and hosts. Writers queue, so `work` is never run again. The
   * writes are durable when the promise resolves. If `work` throws, nothing is written and its
   * error is thrown unchanged.
   */
  transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** Waits for the calls under way. It may be called again. */
  close(): Promise<void>;
}
