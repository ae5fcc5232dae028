// The heads that an auditor has verified. A head is added once, and never replaced.
import { toHex } from '@ptk/core';
import type { Reader as Source, Store } from '@ptk/store';
import { damaged } from '../errors.js';
import { checkSame } from '../protocol/evidence.js';
import { type Epoch, type Head, type Identity, verifyStoredHead } from '../protocol/heads.js';
import { parse, u64 } from '../wire.js';

export class Log {
  readonly identity: Identity;
  readonly #store: Store;
  readonly #prefix: string;

  constructor(store: Store, identity: Identity) {
    this.identity = identity;
    this.#store = store;
    this.#prefix = `auditor/1/${toHex(identity.id)}/`;
  }

  async newest(): Promise<number> {
    const newest = await this.#counter('newest', this.#store);
    if (newest > 0) await this.head(newest);
    return newest;
  }

  async head(epoch: number, source: Source = this.#store): Promise<Head> {
    const bytes = await source.get(`${this.#prefix}heads/${epoch}`);
    const head = bytes && (await verifyStoredHead(this.identity, bytes));
    if (head?.epoch !== epoch) throw damaged(`the head of epoch ${epoch} is missing`);
    return head;
  }

  async epoch(epoch: number): Promise<Epoch> {
    return epoch === 0 ? this.identity : this.head(epoch);
  }

  /** `heads` are verified, in a row, from a stored one. Another process may have added some. */
  async add(heads: readonly Head[]): Promise<void> {
    if (heads.length === 0) return;
    await this.#store.transaction(async (transaction) => {
      let newest = await this.#counter('newest', transaction);
      for (const head of heads) {
        const key = `${this.#prefix}heads/${head.epoch}`;
        // By the record, since a counter that was damaged must not let a head be replaced.
        if (head.epoch <= newest || (await transaction.get(key))) {
          checkSame(this.identity, await this.head(head.epoch, transaction), head);
        } else {
          await transaction.put(key, head.bytes);
        }
        newest = Math.max(newest, head.epoch);
      }
      await transaction.put(`${this.#prefix}newest`, u64(newest));
    });
  }

  /** The last epoch whose signature by `key` the directory has taken. */
  async delivered(key: Uint8Array): Promise<number> {
    const epoch = await this.#counter(`delivered/${toHex(key)}`, this.#store);
    if (epoch > 0) await this.head(epoch);
    return epoch;
  }

  setDelivered(key: Uint8Array, epoch: number): Promise<void> {
    return this.#store.transaction(({ put }) =>
      put(`${this.#prefix}delivered/${toHex(key)}`, u64(epoch)),
    );
  }

  async #counter(name: string, source: Source): Promise<number> {
    const bytes = await source.get(this.#prefix + name);
    return bytes ? parse(bytes, this.#prefix + name, damaged, (reader) => reader.u64()) : 0;
  }
}
