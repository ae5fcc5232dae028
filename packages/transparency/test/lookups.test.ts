import { openStore } from '@ptk/store';
import { createClient } from '@ptk/transparency';
import { expect, test } from 'vitest';
import {
  ALICE,
  bodyOf,
  createWorld,
  fieldsOf,
  newKeys,
  refused,
  text,
  URL,
  webStorage,
} from './world.js';

test('a realm that is down hides no watched name of another', async () => {
  const [world, state] = [await createWorld(), webStorage()];
  await world.client({}, state).monitor(ALICE);
  const realms = [
    { url: URL },
    { url: 'https://down.test', domains: ['a.test'] },
    { url: 'https://down.test/b', domains: ['b.test'], id: new Uint8Array(32) },
  ];
  const fetch = () => new Response('', { status: 503 });
  expect(await createClient({ realms, state, fetch }).watched()).toEqual([ALICE]);
});

test('the closest domain picks the realm', async () => {
  const hosts = { exact: ['a.example.com'], below: ['*.example.com'], rest: ['*'] };
  const worlds = Object.fromEntries(
    await Promise.all(Object.keys(hosts).map(async (host) => [host, await createWorld()])),
  );
  let asked = '';
  function fetch(request) {
    asked = /\/\/(\w+)/.exec(request.url)[1];
    return worlds[asked].fetch(request);
  }
  const realms = Object.entries(hosts).map(([host, domains]) => ({
    url: `https://${host}.test`,
    domains,
  }));
  const client = createClient({ realms, state: 'memory:', fetch });
  const expected = {
    'x@A.example.com': 'exact',
    'x@b.a.example.com': 'below',
    'x@example.com': 'rest',
    x: 'rest',
  };
  for (const [name, host] of Object.entries(expected)) {
    await client.lookup(name);
    expect(asked, name).toBe(host);
  }
  await refused(
    createClient({ realms: realms.slice(0, 2), state: 'memory:' }).lookup('x'),
    'INVALID_INPUT',
    /no realm/,
  );
  expect(() => createClient({ realms: [realms[0], realms[0]], state: 'memory:' })).toThrow(
    /two realms/,
  );
});

test.each([64, 65, 130])(
  'a name of %i versions, in pages, and then from the last one seen',
  async (count) => {
    const world = await createWorld();
    const { client } = await world.owner(count);
    const bob = world.client({}, await openStore('memory:'));
    expect((await bob.lookup(ALICE)).entry.version).toBe(count);
    const { entries } = await bob.history(ALICE);
    expect(entries.map(fieldsOf)).toEqual(
      Array.from({ length: count }, (_, i) => `key=key ${i + 1}`),
    );
    const sizes = [];
    world.serve = async (request) => {
      const response = await world.directory.fetch(request);
      sizes.push((await bodyOf(response.clone())).length);
      return response;
    };
    await bob.lookup(ALICE);
    expect(sizes).toEqual([expect.toSatisfy((size) => size < 1600)]);
    expect((await client.monitor(ALICE)).pending).toBe(false);
  },
);

test('many names over many epochs; no proof holds another name, and none for an auditor any', async () => {
  const [world, keys] = [await createWorld(), await newKeys(1)];
  const [client, auditor] = [world.client(), await world.auditor()];
  const names = Array.from({ length: 400 }, (_, i) => `person${i}@example.com`);
  for (let i = 0; i < names.length; i += 100) {
    await Promise.all(
      names
        .slice(i, i + 100)
        .map((name) => world.client().register(name, { keys, profile: { key: name } })),
    );
    for (let j = 0; j < 70; j++) await world.publish();
    await client.lookup(names[i]);
  }
  expect((await auditor.audit()).epoch).toBe(281);
  expect(text(await bodyOf(await world.get('epochs?from=1')))).not.toContain('person');
  world.serve = async (request) => {
    const response = await world.directory.fetch(request);
    expect(new Set(text(await bodyOf(response.clone())).match(/person\d+/g)).size).toBe(1);
    return response;
  };
  for (const name of names) expect(fieldsOf((await client.lookup(name)).entry)).toBe(`key=${name}`);
});

test('lookups that overlap with epochs raise no alarm', async () => {
  const world = await createWorld();
  const [{ key }, state] = [await world.owner(), await openStore('memory:')];
  let count = 0;
  world.serve = async (request) => {
    const response = await world.directory.fetch(request);
    await new Promise((resolve) => setTimeout(resolve, (count++ * 7) % 23));
    return response;
  };
  let isDone = false;
  const readers = Array.from({ length: 6 }, async () => {
    while (!isDone) await world.client({}, state).lookup(ALICE);
  });
  try {
    for (let i = 0; i < 12; i++) {
      await world.client({}, state).update(ALICE, { keys: [key] });
      await world.publish();
    }
  } finally {
    isDone = true;
    await Promise.all(readers);
  }
  expect(await world.client({}, state).monitor(ALICE)).toMatchObject({
    entry: { version: 13 },
    pending: false,
  });
});

test('a state that is damaged or newer is refused, and never taken for none', async () => {
  const [world, state] = [await createWorld(), webStorage()];
  await world.owner();
  await world.client({}, state).monitor(ALICE);
  expect(state.items.size).toBe(4);
  for (const key of state.items.keys()) {
    for (const [value, code] of [
      ['{', 'IO'],
      ...(key.includes('/names/')
        ? [
            ['{"format":1,"seen":{}}', 'IO'],
            ['{"format":1,"watch":{}}', 'IO'],
          ]
        : []),
      ['', 'IO'],
      ['{"format":2}', 'UNSUPPORTED'],
    ]) {
      await refused(
        world.client({}, webStorage(new Map([...state.items, [key, value]]))).monitor(ALICE),
        code,
      );
    }
  }
});
