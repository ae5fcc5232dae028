import { PtkError, toHex } from '@ptk/core';
import { assertOptions, invalid } from '@ptk/core/internal';
import type { Store } from '@ptk/store';
import { assertSeconds, blameRecord } from '../errors.js';
import { describeHead, type HeadInfo, makeFirstHead, verifyFirstHead } from '../protocol/heads.js';
import { checkDomain, normalizeName } from '../protocol/names.js';
import { createRouter } from '../router.js';
import { isStore, storedBytes } from '../state.js';
import { MAX_U64 } from '../wire.js';
import { createAcceptor } from './accept.js';
import type { Context } from './context.js';
import { Heads } from './heads.js';
import { createInvite } from './invites.js';
import {
  assertKms,
  checkKeys,
  createKeys,
  type DirectoryKms,
  type Keys,
  loadKeys,
} from './keys.js';
import { headAt, proveEpochs, proveLink, proveLookup } from './proofs.js';
import { publishIn } from './publish.js';
import { KEYS, putProgress } from './records.js';
import {
  DEFAULTS,
  getSettings,
  putSettings,
  SETTINGS,
  type Settings,
  type SettingsOptions,
  toSettings,
} from './settings.js';
import { Tiles } from './tiles.js';
import { acceptCosignatures } from './witnesses.js';

export interface DirectoryOptions {
  /** The caller closes it. It may be the KMS's store too. */
  readonly store: Store;
  readonly kms: DirectoryKms;
}

/** For a timer, in any number of processes. Without either, an epoch is published in any case. */
export interface PublishOptions {
  /** Publishes only if the newest head is so many seconds old. */
  readonly minAge?: number;
  /** With no change waiting, publishes only if it is so many seconds old. */
  readonly idleAge?: number;
}

export interface Directory {
  /** The hash of its first head. Clients pin it. */
  readonly id: Uint8Array;
  /** Serves the protocol's routes. It throws if the store or the KMS fails. */
  fetch(request: Request): Promise<Response>;
  /** Puts the waiting changes in a new epoch. Returns the newest head. */
  publish(options?: PublishOptions): Promise<HeadInfo>;
  /** A secret that registers one name: `name`, if that is given. */
  invite(options?: { readonly name?: string | undefined }): Promise<string>;
  /** Changes the given settings for every process, and returns all. */
  configure(settings?: SettingsOptions): Promise<Settings>;
}

function checkOptions(options: DirectoryOptions, more: readonly string[]): void {
  assertOptions(options, ['store', 'kms', ...more]);
  if (!isStore(options.store)) throw invalid('`store` must be a Store, from openStore');
  assertKms(options.kms);
}

/** No failure of the store may pass for a refusal of the request, which would be a definite no. */
function failingAsIo(store: Store): Store {
  function fail(cause: unknown): never {
    const isOther = cause instanceof PtkError && cause.code !== 'ERR_PTK_IO';
    throw isOther ? new PtkError('ERR_PTK_IO', cause.message, { cause }) : cause;
  }
  return {
    get: (key) => store.get(key).catch(fail),
    list: (options) => store.list(options).catch(fail),
    transaction: (work) => store.transaction(work).catch(fail),
    close: () => store.close(),
  };
}

async function toContext(given: Store, keys: Keys, firstHead: Uint8Array): Promise<Context> {
  const identity = await verifyFirstHead(firstHead).catch(blameRecord('the first head'));
  checkKeys(keys, identity);
  const store = failingAsIo(given);
  const heads = new Heads(store, identity, keys.signer);
  return { ...keys, store, identity, heads, tiles: new Tiles(identity.id) };
}

/** Makes the keys, the first head and an empty epoch 1. A store holds one directory. */
export async function createDirectory(
  options: DirectoryOptions & SettingsOptions,
): Promise<Directory> {
  checkOptions(options, SETTINGS);
  const { store, kms, ...given } = options;
  const settings = { ...DEFAULTS, ...toSettings(given) };
  const exists = () => invalid('the store has a directory already');
  if (await store.get(KEYS.settings)) throw exists();
  const keys = await createKeys(kms);
  const firstHead = await makeFirstHead(keys.signer, keys.vrfKey, Date.now());
  const context = await toContext(store, keys, firstHead);
  await store.transaction(async (transaction) => {
    if (await transaction.get(KEYS.settings)) throw exists();
    await putSettings(transaction, { ...settings, firstHead: toHex(firstHead) });
    await putProgress(transaction, { epoch: 0, queued: 0 });
    await publishIn(transaction, context, { minAge: 0, idleAge: 0 });
  });
  return assemble(context);
}

export async function openDirectory(options: DirectoryOptions): Promise<Directory> {
  checkOptions(options, []);
  const { store, kms } = options;
  const { firstHead } = await getSettings(store);
  return assemble(await toContext(store, await loadKeys(kms), storedBytes(firstHead)));
}

function assemble(context: Context): Directory {
  const { store, identity, heads } = context;
  return Object.freeze<Directory>({
    get id() {
      return identity.id.slice();
    },

    fetch: createRouter({
      'first-head': { method: 'GET', answer: async () => identity.bytes.slice() },
      head: { method: 'GET', answer: (number) => headAt(context, number('epoch', MAX_U64)) },
      link: { method: 'GET', answer: (number) => proveLink(context, number('from'), number('to')) },
      epochs: { method: 'GET', answer: (number) => proveEpochs(context, number('from')) },
      lookup: { method: 'POST', answer: (body) => proveLookup(context, body) },
      changes: { method: 'POST', answer: createAcceptor(context) },
      cosignatures: { method: 'POST', answer: (body) => acceptCosignatures(context, body) },
    }),

    async publish(options = {}) {
      assertOptions(options, ['minAge', 'idleAge']);
      const { minAge = 0, idleAge = 0 } = options;
      assertSeconds(minAge, 'minAge');
      assertSeconds(idleAge, 'idleAge');
      const epoch = await store.transaction((transaction) =>
        publishIn(transaction, context, { minAge, idleAge }),
      );
      // So that it notices if the store loses this epoch.
      await heads.progress();
      return describeHead(await heads.get(epoch));
    },

    async invite(options = {}) {
      assertOptions(options, ['name']);
      const name = options.name === undefined ? '' : normalizeName(options.name);
      const refusal = name && checkDomain(name, (await getSettings(store)).domains);
      if (refusal) throw refusal;
      return createInvite(store, name);
    },

    async configure(options = {}) {
      const changes = toSettings(options);
      return store.transaction(async (transaction) => {
        const { firstHead, ...settings } = { ...(await getSettings(transaction)), ...changes };
        await putSettings(transaction, { ...settings, firstHead });
        return settings;
      });
    },
  });
}
