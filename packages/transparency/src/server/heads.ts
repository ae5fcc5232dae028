// A head is committed without its signature, and signed when it is read. So a head that a crash or
// a rival publisher undid was never signed.

import { joinBytes } from '@ptk/core/internal';
import type { Reader as Source, Store, Transaction } from '@ptk/store';
import { Cache } from '../cache.js';
import { damaged } from '../errors.js';
import {
  type Body,
  type Epoch,
  type Head,
  type Identity,
  readBody,
  signHead,
  writeBody,
} from '../protocol/heads.js';
import type { Signer } from '../signatures.js';
import { type Cut, cut } from '../tree/tree.js';
import { u64 } from '../wire.js';
import { getChecked, getProgress, KEYS, type Progress, putChecked } from './records.js';

export interface StoredEpoch extends Epoch {
  readonly top: Cut;
}

export class Heads {
  readonly #store: Store;
  readonly #identity: Identity;
  readonly #signer: Signer;
  readonly #bodies = new Cache<number, Body & StoredEpoch>(4096);
  readonly #signed = new Cache<number, Head>(1024);
  #highest = 0;

  constructor(store: Store, identity: Identity, signer: Signer) {
    this.#store = store;
    this.#identity = identity;
    this.#signer = signer;
  }

  /** It refuses a store that has gone back, on which the next head would be a fork. */
  async progress(source: Source = this.#store): Promise<Progress> {
    const least = this.#highest;
    const progress = await getProgress(source);
    if (progress.epoch < least)
      throw damaged(`it went back from epoch ${least} to ${progress.epoch}`);
    this.#highest = Math.max(this.#highest, progress.epoch);
    return progress;
  }

  /** Only for an epoch that is committed. */
  async get(epoch: number, source: Source = this.#store): Promise<StoredEpoch> {
    return epoch === 0
      ? { ...this.#identity, top: cut(this.#identity.root) }
      : this.#body(epoch, source);
  }

  signed(epoch: number): Promise<Head> {
    return this.#signed.get(epoch, async () =>
      signHead(this.#signer, await this.#body(epoch, this.#store)),
    );
  }

  put(transaction: Transaction, body: Omit<Body, 'hash' | 'root'>, top: Cut): Promise<void> {
    const record = joinBytes([writeBody({ ...body, root: top.hash }), u64(top.epoch)]);
    return putChecked(transaction, KEYS.head(body.epoch), record);
  }

  #body(epoch: number, source: Source): Promise<Body & StoredEpoch> {
    return this.#bodies.get(epoch, () =>
      getChecked(source, KEYS.head(epoch), (reader) => {
        const body = readBody(reader, this.#identity.id);
        return { ...body, top: cut(body.root, reader.u64()) };
      }),
    );
  }
}
