import { openStore } from '@ptk/store';
import { createDirectory, openDirectory } from '@ptk/transparency';
import { expect, test } from 'vitest';
import { putProgress } from '../dist/server/records.js';
import { ALICE, createWorld, newKeys, pass, refused, URL } from './world.js';

test('publishing on a timer', async () => {
  const world = await createWorld();
  const due = async () => (await world.directory.publish({ minAge: 5, idleAge: 60 })).epoch;
  pass(10);
  expect(await due()).toBe(1);
  await world.client().register('a', { keys: await newKeys(1) });
  expect(await due()).toBe(2);
  await world.client().register('b', { keys: await newKeys(1) });
  expect(await due()).toBe(2);
  pass(6);
  expect(await due()).toBe(3);
  pass(61);
  expect(await due()).toBe(4);
});

test('the handler', async () => {
  const world = await createWorld();
  const answers = await Promise.all([
    ...[
      'nothing',
      'constructor',
      'lookup',
      'head?epoch=0',
      'head?epoch=1e3',
      'link?from=1',
      'link?from=1&to=2',
      'epochs?from=9',
    ].map(world.get),
    world.post('changes', new Uint8Array(2 ** 15 + 1)),
    world.post('lookup', new Uint8Array(3)),
    world.fetch(new Request(`${URL}v1/lookup`, { method: 'OPTIONS' })),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([
    404, 404, 405, 400, 400, 400, 400, 200, 413, 400, 204,
  ]);
  for (const { headers } of answers) expect(headers.get('access-control-allow-origin')).toBe('*');
});

test('a full epoch refuses more, and uses up no invite', async () => {
  const [world, keys] = [await createWorld({ invites: true }), await newKeys(1)];
  const invite = await world.directory.invite();
  const setQueued = (queued) =>
    world.store.transaction((transaction) => putProgress(transaction, { epoch: 1, queued }));
  await setQueued(10_000);
  await refused(world.client().register(ALICE, { keys, invite }), 'LIMIT', /full/);
  await refused(world.publish(), 'IO', /queue lacks/);
  await setQueued(0);
  await world.client().register(ALICE, { keys, invite });
});

test('refuses a second directory, a rotated key, a damaged tile, and a store that went back', async () => {
  const world = await createWorld();
  const { store, kms } = world;
  const progress = await store.get('directory/progress');
  await world.owner();
  await refused(createDirectory({ store, kms }), 'INVALID_INPUT', /already/);
  await refused(
    openDirectory({ store: await openStore('memory:'), kms }),
    'INVALID_INPUT',
    /no directory/,
  );
  await world.client().register('bob', { keys: await newKeys(1) });
  const [{ key, value }] = await store.list({ prefix: 'directory/tiles/' });
  await store.transaction(({ put }) => put(key, value.with(-1, value.at(-1) ^ 1)));
  await refused((await openDirectory({ store, kms })).publish(), 'IO', /wrong hash/);
  await store.transaction(({ put }) => put('directory/progress', progress));
  await refused(world.publish(), 'IO', /went back/);
  await kms.rotate('directory-vrf');
  await refused(openDirectory({ store, kms }), 'INVALID_KEY', /promote/);
});

test.each(['heads/0000000000000002', 'queue/00000', 'progress'])(
  'no head is made from a damaged %s',
  async (record) => {
    const world = await createWorld();
    const { store, kms } = world;
    await world.owner();
    await world.client().register('bob', { keys: await newKeys(1) });
    const key = `directory/${record}`;
    const value = await store.get(key);
    for (let i = 0; i < value.length; i++) {
      await store.transaction(({ put }) => put(key, value.with(i, value[i] ^ 2)));
      await refused((await openDirectory({ store, kms })).publish(), 'IO', /checksum/);
    }
  },
);

test('a store that fails is no refusal', async () => {
  const world = await createWorld();
  await world.store.close();
  await refused(world.get('head'), 'IO', /closed/);
});
