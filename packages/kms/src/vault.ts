// Keysets in a store, each encrypted under one master key. The format is in docs/kms-formats.md.
import { checkLimit, equalBytes, PtkError, quoted, utf8ToBytes } from '@ptk/core';
import type { Reader, Store, Transaction } from '@ptk/store';
import { invalid, invalidKey, newerVersion } from './errors.js';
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

function checkId(id: unknown): string {
  if (typeof id === 'string' && /^[^\p{C}\s]{1,256}$/u.test(id)) return KEYSETS + id;
  throw invalid('an id must be 1 to 256 characters, without spaces or control characters');
}

/** Each write has a nonce and a tag of its own, so the rest need not be compared. */
const isSameRecord = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length &&
  equalBytes(a.subarray(0, 13), b.subarray(0, 13)) &&
  equalBytes(a.subarray(-16), b.subarray(-16));

export class Vault {
  readonly #store: Store;
  readonly #registry: Registry;
  readonly #opened = new Map<string, { record: Uint8Array; keyset: Keyset }>();
  #master: Master;
  /** The master keys that this vault has tried to put in place. The store says which it has. */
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
    return this.#reading(() => this.#read(this.#store, id));
  }

  list(): Promise<[id: string, Keyset][]> {
    return this.#reading(() => this.#readAll(this.#store));
  }

  add(id: string, keyset: Keyset): Promise<void> {
    return this.#writing(async (transaction) => {
      if (await transaction.get(checkId(id))) {
        throw invalid(`the store already has a key ${quoted(id)}; choose another id`);
      }
      await write(transaction, this.#master, id, keyset);
    });
  }

  update(id: string, change: (keyset: Keyset) => Keyset | Promise<Keyset>): Promise<Keyset> {
    return this.#writing(async (transaction) => {
      const keyset = await change(await this.#read(transaction, id));
      await write(transaction, this.#master, id, keyset);
      return keyset;
    });
  }

  /** With a new master key, so that an old backup and the old passphrase open nothing later. */
  async relock(lock: Lock): Promise<void> {
    const master = await createMaster(lock);
    this.#offered.add(master);
    await this.#writing(async (transaction) => {
      for (const [id, keyset] of await this.#readAll(transaction)) {
        await write(transaction, master, id, keyset);
      }
      await transaction.put(MASTER, master.record);
    });
  }

  /** Takes up the store's master key, which must be one that this vault has. */
  async #follow(reader: Reader): Promise<void> {
    const record = await reader.get(MASTER);
    const known = [this.#master, ...this.#offered];
    const master = record && known.find((each) => equalBytes(each.record, record));
    if (!master) {
      throw invalidKey("the store's passphrase or key-encryption key has changed; open it again");
    }
    this.#master = master;
  }

  /** A record that does not open may be under a master key that has just come in. */
  async #reading<T>(read: () => Promise<T>): Promise<T> {
    const master = this.#master;
    try {
      return await read();
    } catch (error) {
      if ((error as PtkError).code !== 'ERR_PTK_DECRYPTION_FAILED') throw error;
      await this.#follow(this.#store);
      if (this.#master === master) throw error;
      return this.#reading(read);
    }
  }

  /** Nothing is written under a master key that the store no longer has. */
  #writing<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.#store.transaction(async (transaction) => {
      await this.#follow(transaction);
      return work(transaction);
    });
  }

  async #read(reader: Reader, id: string): Promise<Keyset> {
    const record = await reader.get(checkId(id));
    if (!record) throw invalidKey(`the store has no key ${quoted(id)}`);
    return this.#open(id, record);
  }

  async #readAll(reader: Reader): Promise<[id: string, Keyset][]> {
    const all: [string, Keyset][] = [];
    for (const { key, value } of await reader.list({ prefix: KEYSETS })) {
      const id = key.slice(KEYSETS.length);
      all.push([id, await this.#open(id, value)]);
    }
    return all;
  }

  async #open(id: string, record: Uint8Array): Promise<Keyset> {
    const opened = this.#opened.get(id);
    if (opened && isSameRecord(opened.record, record)) return opened.keyset;
    const keyset = new Keyset(new Keyring(await open(this.#master, id, record), this.#registry));
    this.#opened.delete(id);
    this.#opened.set(id, { record, keyset });
    if (this.#opened.size > CACHED) this.#opened.delete(this.#opened.keys().next().value as string);
    return keyset;
  }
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
