// Keysets in a store, each encrypted under one master key. The format is in docs/kms-formats.md.

import { equalBytes, PtkError, utf8ToBytes } from '@ptk/core';
import { checkLimit, invalid, invalidKey, quoted } from '@ptk/core/internal';
import type { Reader, Store, Transaction } from '@ptk/store';
import { checkChange } from './changes.js';
import { newerVersion } from './errors.js';
import { decodeKeyset, encodeKeyset, MAX_SIZE } from './formats/keyset.js';
import { Keyring } from './keyring.js';
import { Keyset, ringOf } from './keyset.js';
import { createMaster, MASTER, type Master, openMaster } from './master.js';
import { decrypted, join } from './primitives/common.js';
import type { Lock } from './protection.js';
import type { Registry } from './registry.js';

const VERSION = 1;
const KEYSETS = 'kms/keysets/';
const contextOf = (id: string): Uint8Array => utf8ToBytes(`ptk kms 1 keyset ${id}`);

/** How many opened keysets are kept. */
const CACHED = 1000;

const MAX_ID = 256;

function checkId(id: unknown): string {
  const fits = typeof id === 'string' && utf8ToBytes(id.slice(0, MAX_ID + 1)).length <= MAX_ID;
  if (fits && /^[^\p{C}\s]+$/u.test(id)) return KEYSETS + id;
  throw invalid(`an id must be 1 to ${MAX_ID} bytes of text, without spaces or control characters`);
}

export class Vault {
  readonly #store: Store;
  readonly #registry: Registry;
  readonly #opened = new Map<string, { record: Uint8Array; keyset: Keyset }>();
  #master: Master;
  /** Master keys that this vault is putting in place. A commit that failed may yet have held. */
  readonly #offered = new Set<Master>();

  private constructor(store: Store, registry: Registry, master: Master) {
    this.#store = store;
    this.#registry = registry;
    this.#master = master;
  }

  static async open(store: Store, lock: Lock, registry: Registry): Promise<Vault> {
    let record = await store.get(MASTER);
    if (!record) {
      const master = await createMaster(lock);
      record = await store.transaction(async (transaction) => {
        const first = await transaction.get(MASTER);
        if (first) return first;
        if ((await transaction.list({ prefix: KEYSETS, limit: 1 })).length > 0) {
          throw invalidKey('the store has keys but no master key; restore it from a backup');
        }
        await transaction.put(MASTER, master.record);
        return master.record;
      });
      if (record === master.record) return new Vault(store, registry, master);
    }
    return new Vault(store, registry, await openMaster(record, lock));
  }

  /** The store is read each time, so that a change by another process holds at once. */
  get(id: string): Promise<Keyset> {
    return this.#reading(async () => {
      const record = await recordOf(this.#store, id);
      return this.#cached(id, record) ?? this.#open(await this.#masterIn(this.#store), id, record);
    });
  }

  list(): Promise<[id: string, Keyset][]> {
    return this.#reading(() => this.#readAll(this.#store));
  }

  /** Under this vault's types, as it will be read: one record that does not open stops `list`. */
  async add(id: string, given: Keyset): Promise<Keyset> {
    const keyset = new Keyset(new Keyring(ringOf(given).record, this.#registry));
    await checkChange(undefined, ringOf(keyset));
    await this.#writing(async (transaction, master) => {
      if (await transaction.get(checkId(id))) {
        throw invalid(`the store already has a key ${quoted(id)}; choose another id`);
      }
      await write(transaction, master, id, keyset);
    });
    return keyset;
  }

  update(id: string, change: (keyset: Keyset) => Keyset | Promise<Keyset>): Promise<Keyset> {
    return this.#writing(async (transaction, master) => {
      const before = await this.#open(master, id, await recordOf(transaction, id));
      const keyset = await change(before);
      await checkChange(ringOf(before), ringOf(keyset));
      await write(transaction, master, id, keyset);
      return keyset;
    });
  }

  /** With a new master key, so that an old backup and the old passphrase open nothing later. */
  async relock(lock: Lock): Promise<void> {
    const master = await createMaster(lock);
    this.#offered.add(master);
    await this.#writing(async (transaction) => {
      const all = await this.#readAll(transaction);
      await lock.assertOutside(all.map(([, keyset]) => keyset));
      for (const [id, keyset] of all) await write(transaction, master, id, keyset);
      await transaction.put(MASTER, master.record);
    });
    this.#adopt(master);
  }

  /** The master key before it is forgotten, so there is no way back. */
  #adopt(master: Master): void {
    if (!this.#offered.delete(master)) return;
    this.#master = master;
    this.#opened.clear();
  }

  /** The store's master key, which must be this vault's or one that it has offered. */
  async #masterIn(reader: Reader): Promise<Master> {
    const record = await reader.get(MASTER);
    const known = [this.#master, ...this.#offered];
    const master = record && known.find((each) => equalBytes(each.record, record));
    if (!master) {
      throw invalidKey("the store's passphrase or key-encryption key has changed; open it again");
    }
    this.#adopt(master);
    return master;
  }

  /** Outside a transaction, a record and the master key may be from either side of a `relock`. */
  async #reading<T>(read: () => Promise<T>): Promise<T> {
    const master = this.#master;
    try {
      return await read();
    } catch (error) {
      if (this.#master === master) throw error;
      return this.#reading(read);
    }
  }

  /** Nothing is written under a master key that the store no longer has. */
  #writing<T>(work: (transaction: Transaction, master: Master) => Promise<T>): Promise<T> {
    return this.#store.transaction(async (transaction) =>
      work(transaction, await this.#masterIn(transaction)),
    );
  }

  async #readAll(reader: Reader): Promise<[id: string, Keyset][]> {
    const records = await reader.list({ prefix: KEYSETS });
    const master = await this.#masterIn(reader);
    const all: [string, Keyset][] = [];
    for (const { key, value } of records) {
      const id = key.slice(KEYSETS.length);
      all.push([id, await this.#open(master, id, value)]);
    }
    return all;
  }

  #cached(id: string, record: Uint8Array): Keyset | undefined {
    const opened = this.#opened.get(id);
    return opened && equalBytes(opened.record, record) ? opened.keyset : undefined;
  }

  async #open(master: Master, id: string, record: Uint8Array): Promise<Keyset> {
    const cached = this.#cached(id, record);
    if (cached) return cached;
    const keyset = new Keyset(new Keyring(await open(master, id, record), this.#registry));
    if (master !== this.#master) return keyset;
    this.#opened.delete(id);
    this.#opened.set(id, { record, keyset });
    if (this.#opened.size > CACHED) this.#opened.delete(this.#opened.keys().next().value as string);
    return keyset;
  }
}

async function recordOf(reader: Reader, id: string): Promise<Uint8Array> {
  const record = await reader.get(checkId(id));
  if (record) return record;
  throw invalidKey(`the store has no key ${quoted(id)}`);
}

async function write(transaction: Transaction, { cipher }: Master, id: string, keyset: Keyset) {
  const encoded = encodeKeyset(ringOf(keyset).record);
  checkLimit('the keyset', encoded.length, MAX_SIZE / 2, 'bytes');
  const sealed = await cipher.encrypt(encoded, contextOf(id));
  await transaction.put(KEYSETS + id, join(Uint8Array.of(VERSION), sealed));
}

async function open({ cipher }: Master, id: string, record: Uint8Array) {
  const [version = VERSION] = record;
  if (version !== VERSION) throw newerVersion(`the record of ${quoted(id)}`, version);
  const encoded = await decrypted(() => cipher.decrypt(record.subarray(1), contextOf(id))).catch(
    () => {
      const message = `the record of ${quoted(id)} was changed, or is another key's; restore it from a backup`;
      throw new PtkError('ERR_PTK_DECRYPTION_FAILED', message);
    },
  );
  return decodeKeyset(encoded);
}
