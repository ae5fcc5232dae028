import { allot, ClusterKey, encrypt, SecretKey, unify } from '@ptk/sharing/blindfold';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { cluster, peer, viaJson } from './peer.js';

const store = await SecretKey.generate(cluster(3), { store: true });

async function record(key) {
  const [a, b, c] = await Promise.all([1, 2, 3].map((value) => encrypt(key, value)));
  return {
    id: 7,
    tags: [true, null, {}],
    one: { '%allot': a },
    deep: [{ many: { '%allot': [[a, b], [c]] } }],
  };
}
const PLAIN = { id: 7, tags: [true, null, {}], one: 1n, deep: [{ many: [[1n, 2n], [3n]] }] };

test.each([
  [3, 'store'],
  [2, 'sum'],
])('for %i nodes and %s, the documents are those of 0.1.0', async (nodes, operation) => {
  const key = await SecretKey.generate(cluster(nodes), { [operation]: true });
  const document = await record(key);
  expect(allot(document)).toEqual(peer.allot(document));
  const stored = allot(document).map((each, i) => ({ ...each, _created: i, _updated: -i }));
  expect(await unify(key, stored)).toEqual(PLAIN);
  expect(await peer.unify(peer.SecretKey.load(key.dump()), stored)).toEqual(PLAIN);
});

test.each([
  [3, 'store'],
  [3, 'sum'],
  [2, 'sum'],
])('with a threshold, each of %i nodes gets its own share of a %s', async (nodes, operation) => {
  const key = await ClusterKey.generate(cluster(nodes), { [operation]: true }, 2);
  const document = await record(key);
  const documents = allot(document);
  expect(documents.map(({ one }) => one['%share'])).toEqual(document.one['%allot']);
  expect(await unify(key, documents.slice(-2).reverse())).toEqual(PLAIN);
  await expect(unify(key, documents.slice(-1))).rejects.toEqual(
    ptkError('INVALID_INPUT', /too few/),
  );
});

test('any JSON beside a ciphertext comes back as it was', async () => {
  const secret = { '%allot': await encrypt(store, 'x') };
  await fc.assert(
    fc.asyncProperty(fc.jsonValue(), async (value) => {
      const documents = viaJson(allot({ value, secret }));
      expect(JSON.stringify(await unify(store, documents, []))).toBe(
        JSON.stringify({ value, secret: 'x' }),
      );
    }),
    { examples: [[JSON.parse('{"__proto__": {"a": 1}, "constructor": 2, "_created": 3}')]] },
  );
});

test('a document without ciphertexts, an empty list of them, and members in another order', async () => {
  expect(allot({ a: 1 })).toEqual([{ a: 1 }]);
  expect(await unify(store, [{ a: 1, _created: 2 }])).toEqual({ a: 1, _created: 2 });
  const documents = allot({ none: { '%allot': [] }, one: { '%allot': await encrypt(store, 1) } });
  const { none, one } = documents[0];
  expect(await unify(store, documents.with(0, { one, none }))).toEqual({ none: [], one: 1n });
});

test('what is no document, or no set of shares, is refused', async () => {
  const beside = (await encrypt(store, 1)).map((share) => ({ '%share': share, lost: 1 }));
  await expect(unify(store, beside)).rejects.toEqual(ptkError('INVALID_INPUT', /no other/));
  const cycle = [];
  cycle.push(cycle);
  expect(() => allot({ '%allot': Array(1025).fill(0) })).toThrow(ptkError('LIMIT'));
  expect(() => allot(cycle)).toThrow(ptkError('LIMIT'));
  await expect(unify(store, [cycle, cycle])).rejects.toEqual(ptkError('LIMIT'));
  for (const document of [
    { a: undefined },
    { a: new Date() },
    { a: Uint8Array.of(1) },
    { '%allot': 'one node' },
    { '%allot': [1, 'a'] },
    {
      '%allot': [
        [1, 9999],
        [3, 9999],
      ],
    },
    {
      '%allot': [
        [2, 9999],
        [1, 9999],
      ],
    },
    ...[[2], [0, 9999], [1025, 9999]].map((damaged) => ({
      '%allot': [[1, 9999], damaged, [3, 9999]],
    })),
    { '%allot': [1, 2], more: 1 },
    [{ '%allot': [1, 2] }, { '%allot': [1, 2, 3] }],
  ]) {
    expect(() => allot(document)).toThrow(ptkError('INVALID_INPUT'));
  }
  for (const documents of [
    [],
    [{ a: 1 }, { a: 2 }],
    [{ a: 1 }, { a: 1, b: 1 }],
    [{ a: 1 }, { b: 1 }],
    [[1], [1, 2]],
    [{}, []],
    [{ '%share': 'a' }, {}],
  ]) {
    await expect(unify(store, documents)).rejects.toEqual(ptkError('INVALID_INPUT'));
  }
});

test('a document has up to 256 levels', async () => {
  const nested = (levels) => JSON.parse('['.repeat(levels) + ']'.repeat(levels));
  const [deepest] = allot(nested(256));
  expect(await unify(store, [deepest, deepest])).toEqual(nested(256));
  expect(() => allot([deepest])).toThrow(ptkError('LIMIT'));
  await expect(unify(store, [[deepest], [deepest]])).rejects.toEqual(ptkError('LIMIT'));
});
