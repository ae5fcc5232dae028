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

export type Test = (value: unknown) => boolean;

export const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);

export const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);

export const hexOf =
  (size: number): Test =>
  (value) =>
    typeof value === 'string' && value.length === 2 * size && !/[^\da-f]/.test(value);

/** It has no other members, since one whose name was damaged would pass for absent. */
export const recordOf =
  (members: Readonly<Record<string, Test>>): Test =>
  (value) =>
    Object.prototype.toString.call(value) === '[object Object]' &&
    Object.keys(value as object).every((name) => Object.hasOwn(members, name)) &&
    Object.entries(members).every(([name, test]) => test((value as Record<string, unknown>)[name]));

export function parseRecord<T>(key: string, text: string, isValid: Test): T {
  let json: { format?: unknown } | undefined;
  try {
    json = JSON.parse(text);
  } catch {
    // Refused below.
  }
  const { format, ...record } = json?.format === undefined ? ({} as { format?: unknown }) : json;
  if (format === FORMAT && isValid(record)) return record as T;
  throw format !== FORMAT && Number.isInteger(format)
    ? newerFormat(`the record ${key}`, format)
    : damaged(`${key} is unreadable`);
}

export const writeRecord = (record: object): string =>
  JSON.stringify({ format: FORMAT, ...record });

/** For a member that has passed `hexOf`. */
export const storedBytes = (hex: string): Uint8Array => parseHex(hex) as Uint8Array;

const PREFIX = 'transparency/';

export class State {
  readonly #backing: Backing;

  constructor(state: StateOption) {
    this.#backing = toBacking(state);
  }

  /** A record that is not there has no members. */
  async get<T>(key: string, isValid: Test): Promise<Partial<T>> {
    return this.#parse(key, await this.#backing.get(PREFIX + key), isValid);
  }

  /** `change` may be called twice, and what it throws is thrown. Returns the new record. */
  async update<T extends object>(
    key: string,
    isValid: Test,
    change: (record: Partial<T>) => Partial<T>,
  ) {
    const old = await this.get<T>(key, isValid);
    let record = change(old);
    if (writeRecord(record) === writeRecord(old)) return record;
    await this.#backing.update(PREFIX + key, (text) => {
      record = change(this.#parse(key, text, isValid));
      return writeRecord(record);
    });
    return record;
  }

  #parse<T>(key: string, text: Text, isValid: Test): Partial<T> {
    return text === undefined ? {} : parseRecord(PREFIX + key, text, isValid);
  }
}
