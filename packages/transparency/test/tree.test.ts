import { randomBytes, toHex } from '@ptk/core';
import { treeRoot } from '@ptk/transparency/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextInLink } from '../dist/protocol/heads.js';
import { Tiles } from '../dist/server/tiles.js';
import { cut, find, insert } from '../dist/tree/tree.js';

test('a link is short', () =>
  fc.assert(
    fc.property(fc.maxSafeNat(), fc.maxSafeNat(), (a, b) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      let [epoch, steps] = [high, 0];
      for (; epoch > low && steps < (53 * 54) / 2; steps++) epoch = nextInLink(epoch, low);
      expect(epoch).toBe(low);
    }),
  ));

test("tiles give each epoch's tree back, however close the indices are", async () => {
  const scope = randomBytes(32);
  const index = fc
    .tuple(fc.nat(31), fc.nat(255))
    .map(([at, byte]) => new Uint8Array(32).with(at, byte));
  const epochs = fc.uniqueArray(index, { selector: toHex, minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(epochs, async (indices) => {
      const items = indices.map((index) => ({ index, value: index.toReversed() }));
      const [records, roots] = [new Map(), [cut(scope)]];
      const source = { get: async (name) => records.get(name) };
      const tiles = new Tiles(scope);
      for (let i = 0; i < items.length; i += 7) {
        const added = items.slice(i, i + 7);
        const written = tiles.write(
          insert(await tiles.open(source, roots.at(-1), added), added),
          roots.length,
        );
        for (const record of written.records) records.set(...record);
        roots.push(written.root);
        expect(written.root.hash).toEqual(treeRoot(scope, items.slice(0, i + 7)));
      }
      for (const [epoch, root] of roots.entries()) {
        const tree = await new Tiles(scope).open(source, root, items);
        expect(items.map((item) => find(tree, item.index))).toEqual(
          items.map(({ value }, i) => (i < 7 * epoch ? value : undefined)),
        );
      }
    }),
    { numRuns: 40 },
  );
});
