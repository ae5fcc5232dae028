import { generateKey } from '@ptk/keys';
import { Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';
import { createClient, createDirectory } from '@ptk/transparency';
import { createOwner, importOwner, validateChain } from '@ptk/transparency/claimchain';
import { verifyEpochs } from '@ptk/transparency/testing';

const url = 'https://directory.test/';

async function newDirectory() {
  const store = await openStore('memory:');
  const directory = await createDirectory({
    store,
    kms: await Kms.open({ store, cleartext: true }),
  });
  const client = () =>
    createClient({ realms: [{ url }], state: 'memory:', fetch: directory.fetch });
  const get = async (route) =>
    new Uint8Array(await (await directory.fetch(new Request(`${url}v1/${route}`))).arrayBuffer());
  return { directory, client, get, keys: [await generateKey('Ed25519')] };
}

async function ownerOf(claims, blocks = 1) {
  const owner = await createOwner();
  for (let i = 0; i < claims; i++) owner.set(`${i}`, '');
  for (let i = 0; i < blocks; i++) await owner.commit();
  return owner;
}

export const cases = {
  'A history of 15 versions': async () => ({
    size: 15,
    async make(size) {
      const { directory, client, keys } = await newDirectory();
      const owner = client();
      for (let i = 0; i < size; i++) {
        await owner[i === 0 ? 'register' : 'update']('alice', { keys });
        await directory.publish();
      }
      return client;
    },
    read: (client) => client().history('alice'),
  }),
  'An epoch of 200 changes': async () => ({
    size: 200,
    async make(size) {
      const { directory, client, get, keys } = await newDirectory();
      for (let i = 0; i < size; i++) await client().register(`name${i}`, { keys });
      await directory.publish();
      return { firstHead: await get('first-head'), epochs: await get('epochs?from=1') };
    },
    read: (given) => verifyEpochs({ ...given, now: Date.now() }),
  }),
  'A publication of 500 claims': async () => ({
    size: 500,
    make: async (size) => (await ownerOf(size)).publication(),
    read: validateChain,
    over: () => new Uint8Array(2 ** 26 + 1),
  }),
  'A publication of 100 blocks': async () => ({
    size: 100,
    make: async (size) => (await ownerOf(0, size)).publication(),
    read: validateChain,
    over: () => Uint8Array.of(1, 0, 1, 0, 1),
  }),
  "An owner's state of 500 claims": async () => ({
    size: 500,
    make: async (size) => (await ownerOf(size)).exportSecret(),
    read: importOwner,
  }),
  "A client's list of 10,000 watched names": async () => ({
    size: 10_000,
    make(size) {
      const names = Array.from({ length: size }, (_, i) => `name${i}`);
      return JSON.stringify({ format: 1, names });
    },
    read(record) {
      const state = { getItem: () => record, setItem() {} };
      return createClient({ realms: [{ url, id: new Uint8Array(32) }], state }).watched();
    },
  }),
};
