// Keys, values and lists.
import { equalBytes } from '@ptk/core';
import type { ListOptions, Reader } from '../types.js';
import { bytes, type Cases, keysOf, putAll, refused, same } from './checks.js';

/** In the order of their UTF-8 bytes. */
const KEYS = [
  ...['\u0001', ' ', '%', '%a', "'", '1', '1.0', '10', '9', 'A', 'B', '\\', '\\%', '\\x41', '_'],
  ...['_a', 'a', 'a\u0001', 'a ', 'a/b', 'ab', 'a\uffff', 'a\uffffb', 'a\u{10ffff}'],
  ...['a\u{10ffff}b', 'b', 'e\u0301', '\u00e9', '\ud7ff', '\ud7ffa', '\ue000', '\ufeffa', '\uffff'],
  ...['\u{10000}', '\u{103ff}a', '\u{10400}', '\u{1f511}', '\u{10ffff}', '\u{10ffff}\u{10ffff}'],
];

async function checkLists(reader: Reader): Promise<void> {
  const check = async (options: ListOptions, expected: string[]) =>
    same(`list(${JSON.stringify(options)})`, await keysOf(reader, options), expected);
  const under = (prefix: string, keys = KEYS) => keys.filter((key) => key.startsWith(prefix));
  for (const prefix of ['', 'c', '\u{103ff}', ...KEYS]) await check({ prefix }, under(prefix));
  for (const [i, after] of KEYS.entries()) {
    const rest = KEYS.slice(i + 1);
    await check({ after }, rest);
    await check({ after, prefix: 'a', limit: 2 }, under('a', rest).slice(0, 2));
  }
  await check({ after: 'c', limit: 1 }, ['e\u0301']);
  await check({ limit: 0 }, []);
}

export const entries: Cases = {
  async 'puts, overwrites and deletes'(store) {
    same('a new store', await keysOf(store), []);
    await putAll(store, ['a', 'b', 'c']);
    await store.transaction(async (transaction) => {
      await transaction.put('a', bytes(2, 0));
      await transaction.delete('b');
      await transaction.delete('never there');
    });
    same('a deleted key', await store.get('b'), undefined);
    const all = (await store.list()).flatMap(({ key, value }) => [key, value]);
    same('the entries', all, ['a', bytes(2, 0), 'c', bytes(1)]);
  },

  async 'keeps every byte, and tells an empty value from none'(store) {
    const every = Uint8Array.from({ length: 256 }, (_, i) => i);
    for (const value of [bytes(), bytes(0), every, every.subarray(7, 9), bytes()]) {
      await putAll(store, ['a'], value);
      same('get', await store.get('a'), value);
      same('list', (await store.list())[0]?.value, value);
    }
  },

  async 'copies values in and out'(store) {
    await store.transaction(async (transaction) => {
      const value = bytes(1, 2);
      const written = transaction.put('a', value);
      value.fill(9);
      await written;
      (await transaction.get('a'))?.fill(8);
      (await transaction.list())[0]?.value.fill(7);
    });
    (await store.get('a'))?.fill(6);
    (await store.list())[0]?.value.fill(5);
    const value = await store.get('a');
    await putAll(store, ['a']);
    same('the value', value, bytes(1, 2));
  },

  async 'lists by prefix and by page, in the order of UTF-8'(store) {
    const odd = KEYS.filter((_, i) => i % 2 === 1);
    await putAll(store, [...odd.toReversed(), 'a!', 'a#']);
    await store.transaction(async (transaction) => {
      for (const key of KEYS) if (!odd.includes(key)) await transaction.put(key, bytes());
      await transaction.delete('a!');
      await transaction.delete('a#');
      await checkLists(transaction);
    });
    await checkLists(store);
  },

  async 'takes a key of 1,024 bytes and a value of 16 MiB, and no more'(store) {
    const key = '\u00e9'.repeat(512);
    const value = new Uint8Array(16 * 2 ** 20).fill(7, 1000);
    await putAll(store, [key], value);
    same('the value is whole', equalBytes((await store.get(key)) ?? bytes(), value), true);
    await refused('a longer key', putAll(store, [`${key}a`]), 'ERR_PTK_LIMIT');
    const longer = new Uint8Array(value.length + 1);
    await refused('a longer value', putAll(store, ['a'], longer), 'ERR_PTK_LIMIT');
  },

  async 'refuses malformed keys, values and options'(store) {
    for (const key of ['', 'a\0b', '\ud800', 'a\udc00', 1, undefined] as string[]) {
      const name = JSON.stringify(key);
      await refused(`get(${name})`, store.get(key));
      await refused(`put(${name})`, putAll(store, [key]));
      const deleted = store.transaction((transaction) => transaction.delete(key));
      await refused(`delete(${name})`, deleted);
    }
    await refused('text as a value', putAll(store, ['a'], 'text' as never));
    const bad = ['a', { prefx: 'a' }, { prefix: '\ud83d' }, { after: 1 }, { limit: -1 }];
    for (const options of [...bad, { limit: 1.5 }] as ListOptions[]) {
      await refused(`list(${JSON.stringify(options)})`, store.list(options));
    }
    same('the keys', await keysOf(store), []);
  },
};
