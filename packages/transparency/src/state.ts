// What a client or an auditor remembers: small JSON records, in a Store or in Web Storage.

import { PtkError, parseHex, utf8ToBytes } from '@ptk/core';
import { decodeText, invalid } from '@ptk/core/internal';
import type { Store } from '@ptk/store';
import { damaged, newerFormat } from './errors.js';
import { FORMAT } from './wire.js';

/** `localStorage`, or its like. */
export interface WebStorage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

export type StateOption = Store | WebStorage | 'memory:';

type Text = string | undefined;

interface Backing {
  get(key: string): Promise<Text>;
  /** Nothing comes between its read and its write. */
  update(key: string, change: (text: Text) => string): Promise<void>;
}

function overStore(store: Store): Backing {
  const toText = (bytes: Uint8Array | undefined) => bytes && (decodeText(bytes, 'utf-8') ?? '');
  return {
    get: async (key) => toText(await store.get(key)),
    update: (key, change) =>
      store.transaction(async ({ get, put }) =>
        put(key, utf8ToBytes(change(toText(await get(key))))),
      ),
  };
}

function overStorage(storage: WebStorage): Backing {
  function attempt<T>(action: string, step: () => T): T {
    try {
      return step();
    } catch (cause) {
      throw new PtkError(
        'ERR_PTK_IO',
        `can't ${action} the client's state; the storage may be full or turned off`,
        { cause },
      );
    }
  }
  const get = (key: string) => attempt('read', () => storage.getItem(key) ?? undefined);
  return {
    get: async (key) => get(key),
    async update(key, change) {
      const text = change(get(key));
      attempt('save', () => storage.setItem(key, text));
    },
  };
}

export const isStore = (value: unknown): value is Store =>
  typeof (value as Store | undefined)?.transaction === 'function';

function toBacking(state: StateOption): Backing {
  if (isStore(state)) return overStore(state);
  if (state === 'memory:') {
    const items = new Map<string, string>();
    return overStorage({
      getItem: (key) => items.get(key) ?? null,
      setItem: items.set.bind(items),
    });
  }
  if (typeof state?.setItem === 'function') return overStorage(state);
  throw invalid(
    "`state` must be a Store, localStorage, or 'memory:', which forgets all at the end",
  );
}

export function parseRecord<T>(key: string, text: string): T {
  let json: { format?: unknown } | undefined;
  try {
    json = JSON.parse(text);
  } catch {
    // Refused below.
  }
  const { format, ...record } = json ?? {};
  if (format === FORMAT) return record as T;
  throw Number.isInteger(format)
    ? newerFormat(`the record ${key}`, format)
    : damaged(`${key} is unreadable`);
}

export const writeRecord = (record: object): string =>
  JSON.stringify({ format: FORMAT, ...record });

export function storedBytes(hex: unknown): Uint8Array {
  const bytes = typeof hex === 'string' && parseHex(hex);
  if (bytes) return bytes;
  throw damaged('a record lacks a value');
}

const PREFIX = 'transparency/';

export class State {
  readonly #backing: Backing;

  constructor(state: StateOption) {
    this.#backing = toBacking(state);
  }

  /** A record that is not there has no members. */
  async get<T>(key: string): Promise<Partial<T>> {
    return this.#parse(key, await this.#backing.get(PREFIX + key));
  }

  /** `change` may be called twice, and what it throws is thrown. Returns the new record. */
  async update<T extends object>(key: string, change: (record: Partial<T>) => Partial<T>) {
    const old = await this.get<T>(key);
    let record = change(old);
    if (writeRecord(record) === writeRecord(old)) return record;
    await this.#backing.update(PREFIX + key, (text) => {
      record = change(this.#parse(key, text));
      return writeRecord(record);
    });
    return record;
  }

  #parse<T>(key: string, text: Text): Partial<T> {
    return text === undefined ? {} : parseRecord(PREFIX + key, text);
  }
}
