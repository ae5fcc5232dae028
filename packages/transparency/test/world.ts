// A directory in memory, with clients and auditors that reach it without a socket.
import { generateKey } from '@ptk/keys';
import { Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';
import { createClient, createDirectory, openAuditor, openDirectory } from '@ptk/transparency';
import { expect, onTestFinished, vi } from 'vitest';
import { ptkError } from '#support/vectors';

export const URL = 'https://directory.test/keys/';
export const ALICE = 'alice@example.com';

export const newKey = () => generateKey('Ed25519');
export const newKeys = (count) => Promise.all(Array.from({ length: count }, newKey));
export const text = (bytes) => bytes && new TextDecoder().decode(bytes);
export const bodyOf = async (message) => new Uint8Array(await message.arrayBuffer());

export const refused = (promise, code, message) =>
  expect(promise).rejects.toEqual(ptkError(code, message));

export const fieldsOf = ({ profile }) =>
  Object.entries(profile)
    .map(([name, value]) => `${name}=${text(value)}`)
    .join();

/** Moves `Date` on, until the test ends. */
export function pass(seconds) {
  const now = Date.now() + 1000 * seconds;
  vi.useFakeTimers({ toFake: ['Date'], now });
  onTestFinished(() => vi.useRealTimers());
}

/** Like localStorage. */
export function webStorage(items = new Map()) {
  return {
    items,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
  };
}

export async function createWorld(settings = {}, given = undefined) {
  const store = given ?? (await openStore('memory:'));
  const kms = await Kms.open({ store, cleartext: true });
  const world = {
    store,
    kms,
    directory: await createDirectory({ store, kms, ...settings }),
    /** What answers at the URL. A test replaces it to lie. */
    serve: (request) => world.directory.fetch(request),
    fetch: (request) => world.serve(request),
    publish: () => world.directory.publish(),
    client: (realm = {}, state = 'memory:', fetch = world.fetch) =>
      createClient({ realms: [{ url: URL, ...realm }], state, fetch }),
    auditor: async (options = {}) =>
      openAuditor({ url: URL, store: await openStore('memory:'), fetch: world.fetch, ...options }),
    post: (route, body) => world.fetch(new Request(`${URL}v1/${route}`, { method: 'POST', body })),
    get: (route) => world.fetch(new Request(`${URL}v1/${route}`)),

    /** A second directory with the same keys, and the same past up to now. */
    async copy() {
      const other = await openStore('memory:');
      const entries = await store.list();
      await other.transaction(({ put }) =>
        Promise.all(entries.map(({ key, value }) => put(key, value))),
      );
      return openDirectory({ store: other, kms });
    },

    /** Registers a name, and publishes so many versions of it. */
    async owner(versions = 1, name = ALICE) {
      const [client, key] = [world.client(), await newKey()];
      for (let version = 1; version <= versions; version++) {
        const options = { keys: [key], profile: { key: `key ${version}` } };
        await (version === 1 ? client.register(name, options) : client.update(name, options));
        await world.publish();
      }
      return { client, key };
    },
  };
  return world;
}
