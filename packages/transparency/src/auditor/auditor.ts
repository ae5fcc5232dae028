import { assertOptions, failed, invalid, joinBytes } from '@ptk/core/internal';
import { chosenFetch, type Fetch } from '@ptk/core/internal/http';
import type { Store } from '@ptk/store';
import { assertSeconds, conflict } from '../errors.js';
import { fetchHead, identify, rolledBack } from '../pin.js';
import { MAX_EPOCHS, parseEpochs, verifyEpoch } from '../protocol/epochs.js';
import { checkSame } from '../protocol/evidence.js';
import {
  checkFresh,
  cosigned,
  describeHead,
  type Head,
  type HeadInfo,
  MAX_AGE,
  skipOf,
} from '../protocol/heads.js';
import { Remote } from '../remote.js';
import { createRouter } from '../router.js';
import { type Signer, type SigningKey, toSigner } from '../signatures.js';
import { isStore, State } from '../state.js';
import { MAX_U64, toId, u16, u64 } from '../wire.js';
import { Log } from './log.js';

export interface AuditorOptions {
  /** The directory's. */
  readonly url: string | URL;
  /** Without it, the first directory that answers at `url` is pinned. */
  readonly id?: Uint8Array | string | undefined;
  /** The caller closes it. A witness that loses it could sign a second head for an epoch. */
  readonly store: Store;
  /** Makes it a witness, which signs each head that it has verified. */
  readonly key?: SigningKey | undefined;
  /** How old the newest head may be, in seconds. The default is 3,600. */
  readonly maxAge?: number | undefined;
  readonly fetch?: Fetch | undefined;
}

export interface Auditor {
  /** The directory's. */
  readonly id: Uint8Array;
  /** Verifies the epochs that are new, and as a witness signs them. Returns the newest head. */
  audit(options?: { readonly onEpoch?: (epoch: number) => void }): Promise<HeadInfo>;
  /** Serves its heads, for clients to compare with. */
  fetch(request: Request): Promise<Response>;
}

/** A list may end with an epoch of full size. */
const MAX_LIST = 20 * 2 ** 20;

/** Verifies one list of epochs, and keeps those before the first that fails. */
async function follow(log: Log, remote: Remote, last: number, onEpoch: (epoch: number) => void) {
  const steps = parseEpochs(await remote.get(`epochs?from=${last + 1}`, MAX_LIST), log.identity.id);
  if (steps.length === 0) throw failed(`the directory withholds the proof of epoch ${last + 1}`);
  const heads: Head[] = [];
  const at = async (epoch: number) => heads[epoch - last - 1] ?? log.epoch(epoch);
  try {
    for (const step of steps) {
      const epoch = last + heads.length + 1;
      const earlier = { before: await at(epoch - 1), skipped: await at(skipOf(epoch)) };
      heads.push(await verifyEpoch(log.identity, earlier, step, Date.now()));
      onEpoch(epoch);
    }
  } finally {
    await log.add(heads);
  }
}

async function catchUp(log: Log, remote: Remote, onEpoch: (epoch: number) => void): Promise<void> {
  const compare = async (head: Head) => checkSame(log.identity, await log.head(head.epoch), head);
  const known = await log.newest();
  const shown = await fetchHead(remote, log.identity);
  // Where a fork shows with evidence.
  if (known > 0 && shown.epoch > known) {
    const head = await fetchHead(remote, log.identity, known);
    if (head.epoch !== known) throw failed(`the directory withholds the head of epoch ${known}`);
    await compare(head);
  }
  for (let last = known; last < shown.epoch; last = await log.newest()) {
    await follow(log, remote, last, onEpoch);
  }
  await compare(shown);
  if (shown.epoch < known) throw rolledBack(shown.epoch, known);
}

async function cosign(log: Log, remote: Remote, { publicKey, sign }: Signer): Promise<void> {
  const newest = await log.newest();
  for (let first = (await log.delivered(publicKey)) + 1; first <= newest; first += MAX_EPOCHS) {
    const last = Math.min(newest, first + MAX_EPOCHS - 1);
    const parts = [publicKey, u64(first), u16(last - first + 1)];
    for (let epoch = first; epoch <= last; epoch++) {
      parts.push(await sign(cosigned((await log.head(epoch)).hash)));
    }
    await remote.post('cosignatures', joinBytes(parts));
    await log.setDelivered(publicKey, last);
  }
}

export async function openAuditor(options: AuditorOptions): Promise<Auditor> {
  assertOptions(options, ['url', 'id', 'store', 'key', 'maxAge', 'fetch']);
  const { store, key, maxAge = MAX_AGE } = options;
  if (!isStore(store)) throw invalid('`store` must be a Store, from openStore');
  assertSeconds(maxAge, 'maxAge');
  const remote = new Remote(options.url, chosenFetch(options.fetch));
  const id = options.id === undefined ? undefined : toId(options.id);
  const signer = key === undefined ? undefined : await toSigner(key);
  const log = new Log(store, await identify(new State(store), remote, id));

  async function headAt(epoch: number): Promise<Uint8Array> {
    const newest = await log.newest();
    if (newest === 0) throw conflict('it has verified no epoch yet');
    return (await log.head(Math.min(epoch, newest))).bytes;
  }

  return Object.freeze<Auditor>({
    get id() {
      return log.identity.id.slice();
    },

    async audit(options = {}) {
      assertOptions(options, ['onEpoch']);
      const { onEpoch = () => {} } = options;
      if (typeof onEpoch !== 'function') throw invalid('onEpoch must be a function');
      await catchUp(log, remote, onEpoch);
      if (signer) await cosign(log, remote, signer);
      const head = await log.head(await log.newest());
      checkFresh("the directory's", head, maxAge, Date.now());
      return describeHead(head);
    },

    fetch: createRouter({
      'first-head': { method: 'GET', answer: async () => log.identity.bytes.slice() },
      head: { method: 'GET', answer: (number) => headAt(number('epoch', MAX_U64)) },
    }),
  });
}
