import { relative } from 'node:path';
import { openStore } from '@ptk/store';
import { describe, expect, test } from 'vitest';
import { bundle, runBundle } from '#support/bundle.js';
import { ptkError } from '#support/vectors';
import { DATABASES, freshFile, keysOf, nowhere, open, put } from './places.js';

const LOCKED = ptkError('IO', /locked by another transaction after \d+ ms/);

test.each([
  '',
  ' ',
  'a\0b',
  undefined,
  ':memory:',
  'memory:keys',
  'MEMORY:',
  'file::memory:',
  'file:keys?mode=memory',
  'postgres:/user:hunter2@HOST/keys',
  'postgres//user:hunter2@HOST/keys',
  '//user:hunter2@HOST/keys',
  'user:hunter2@HOST/keys',
  'redis:keys',
  'host=HOST password=hunter2',
  'Host=HOST;Password=hunter2',
])('%j is no location', async (location) => {
  await expect(openStore(location && nowhere(location))).rejects.toEqual(
    ptkError('INVALID_INPUT', /^(?!.*hunter2)/),
  );
});

test.each(['mysql://user:hunter2@HOST/keys', 'file:///keys', ' postgres://user:hunter2@HOST'])(
  '%j is not taken for a path',
  async (location) => {
    await expect(openStore(nowhere(location))).rejects.toEqual(
      ptkError('UNSUPPORTED', /^(?!.*hunter2)/),
    );
  },
);

test.each([null, { create: 'no' }, { timeout: 0 }, { timeout: 1.5 }, { timeOut: 1 }])(
  'the options %j are refused',
  async (options) => {
    await expect(openStore('memory:', options)).rejects.toEqual(ptkError('INVALID_INPUT'));
  },
);

test('a location and a timeout have limits', async () => {
  await expect(openStore('a'.repeat(8193))).rejects.toEqual(ptkError('LIMIT', /8,192/));
  await expect(openStore('memory:', { timeout: 2 ** 31 })).rejects.toEqual(ptkError('LIMIT'));
});

test('a path may have a name that looks like a URL', {
  skip: process.platform === 'win32',
}, async () => {
  const path = freshFile('redis:a@b');
  await put(await open(path), 'a');
  expect(await keysOf(await open(`./${relative('.', path)}`, { create: false }))).toEqual(['a']);
});

test('each store in memory is new', async () => {
  await put(await open('memory:'), 'a');
  expect(await keysOf(await open('memory:'))).toEqual([]);
  await expect(openStore('memory:', { create: false })).rejects.toEqual(ptkError('IO'));
});

test('a transaction inside another times out, and the outer one goes on', async () => {
  const store = await open('memory:', { timeout: 200 });
  await store.transaction(async (transaction) => {
    await expect(put(store, 'inner')).rejects.toEqual(LOCKED);
    await transaction.put('outer', Uint8Array.of(1));
  });
  await put(store, 'next');
  expect(await keysOf(store)).toEqual(['next', 'outer']);
});

describe.for(DATABASES)('$kind', ({ fresh, brief, skip }) => {
  test('`create: false` opens only a store that is there', { skip }, async () => {
    const location = await fresh();
    for (let i = 0; i < 2; i++) {
      const opened = openStore(location, { create: false });
      await expect(opened).rejects.toEqual(ptkError('IO', /there is no store/));
    }
    await put(await open(location), 'a');
    expect(await keysOf(await open(location, { create: false }))).toEqual(['a']);
  });

  test('two stores in one process take turns', { skip }, async () => {
    const location = await fresh();
    const stores = await Promise.all([open(location), open(location)]);
    const increment = (store) =>
      store.transaction(async (transaction) => {
        const [count = 0] = (await transaction.get('count')) ?? [];
        await new Promise(setImmediate);
        await transaction.put('count', Uint8Array.of(count + 1));
      });
    await Promise.all(Array.from({ length: 40 }, (_, i) => increment(stores[i % 2])));
    expect(await stores[0].get('count')).toEqual(Uint8Array.of(40));
  });

  test("another's lock stops a writer until the timeout, and no reader", { skip }, async () => {
    const location = await fresh();
    const holder = await open(location);
    const other = await holder.transaction(async (transaction) => {
      await transaction.put('held', Uint8Array.of(1));
      const other = await open(location, { timeout: brief });
      expect(await keysOf(other)).toEqual([]);
      await expect(put(other, 'refused')).rejects.toEqual(LOCKED);
      return other;
    });
    await put(other, 'next');
    expect(await keysOf(holder)).toEqual(['held', 'next']);
  });
});

test('a browser bundle has the store in memory and the suite, and no database', async () => {
  const chunks = await bundle(`
    import { openStore } from '@ptk/store';
    import { conformance } from '@ptk/store/testing';
    for (const { run } of conformance) await run(() => openStore('memory:'));
    for (const location of ['keys.sqlite', '${nowhere('postgres://HOST/keys')}']) {
      await openStore(location).catch(({ code }) => console.log(code));
    }`);
  expect(chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports])).toEqual(
    [],
  );
  expect(runBundle(chunks).printed).toEqual(['ERR_PTK_UNSUPPORTED', 'ERR_PTK_UNSUPPORTED']);
});
