// No changed message is accepted, and none gives anything but a PtkError.
import { PtkError, randomBytes, toHex } from '@ptk/core';
import { generateKey } from '@ptk/keys';
import { normalizeName, signChange, verifyEvidence } from '@ptk/transparency';
import { createOwner, importOwner, validateChain } from '@ptk/transparency/claimchain';
import { treeRoot, verifyEpochs, verifyLookup } from '@ptk/transparency/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextInLink } from '../dist/protocol/heads.js';
import { writeQuery } from '../dist/protocol/lookups.js';
import { writeQuorum } from '../dist/protocol/quorum.js';
import { Tiles } from '../dist/server/tiles.js';
import { cut, find, insert } from '../dist/tree/tree.js';
import { join } from '../dist/wire.js';
import { ALICE, bodyOf, createWorld, newKey } from './world.js';

const witness = await newKey();
const world = await createWorld({ witnesses: [witness] });
const other = await world.copy();
await world.owner(1, 'bob');
const { client, key } = await world.owner(2);
let cosignatures = null;
world.serve = async (request) => {
  if (request.url.endsWith('cosignatures')) cosignatures ??= await bodyOf(request.clone());
  return world.directory.fetch(request);
};
await (await world.auditor({ key: witness })).audit();
await other.publish();

const get = async (route, from = world) =>
  bodyOf(await from.fetch(new Request(`https://x.test/v1/${route}`)));
const given = { firstHead: await get('first-head'), now: Date.now() };
const query = writeQuery({ name: ALICE, from: 1, known: 0, witnesses: witness.publicKey });
const reply = await bodyOf(await world.post('lookup', query));
const lookup = { ...given, name: ALICE, witnesses: writeQuorum(witness.publicKey), reply };
const change = await signChange(await client.prepare(ALICE, { action: 'update' }), [key]);

const owner = await createOwner({ info: 'info' });
owner.set('label', 'content');
await owner.grant(await generateKey('X25519'), ['label']);
await owner.commit({ rotate: true });

const posting = (route) => async (bytes) => {
  const response = await world.post(route, bytes);
  if (!response.ok) throw new PtkError((await response.json()).code, '');
};

const MESSAGES = {
  'a first head': [given.firstHead, (firstHead) => verifyLookup({ ...lookup, firstHead })],
  'a reply': [reply, (reply) => verifyLookup({ ...lookup, reply })],
  'a list of epochs': [await get('epochs?from=1'), (epochs) => verifyEpochs({ ...given, epochs })],
  evidence: [
    join([given.firstHead, await get('head?epoch=2'), await get('head', other)]),
    verifyEvidence,
  ],
  'a change': [change, (bytes) => posting('changes')(Uint8Array.of(0, ...bytes))],
  "a witness's signatures": [cosignatures, posting('cosignatures')],
  'a publication': [owner.publication(), validateChain],
  "an owner's state": [owner.exportSecret(), importOwner],
};

const spliced = (bytes) =>
  fc
    .tuple(fc.nat(bytes.length), fc.nat(40), fc.uint8Array({ maxLength: 4 }))
    .map(([at, removed, put]) => Uint8Array.from([...bytes].toSpliced(at, removed, ...put)))
    .filter((changed) => toHex(changed) !== toHex(bytes));

test.each(Object.keys(MESSAGES))('%s', async (name) => {
  const [bytes, accept] = MESSAGES[name];
  async function refuses(changed) {
    await expect(accept(changed)).rejects.toBeInstanceOf(PtkError);
  }
  for (let i = 0; i < bytes.length; i++) await refuses(bytes.with(i, bytes[i] ^ (1 << (i % 8))));
  await fc.assert(fc.asyncProperty(spliced(bytes), refuses), { numRuns: 200 });
  await accept(bytes);
});

test('a changed query gets an answer or a refusal', () =>
  fc.assert(
    fc.asyncProperty(spliced(query), async (bytes) => {
      expect([200, 400]).toContain((await world.post('lookup', bytes)).status);
    }),
    { numRuns: 300 },
  ));

test('a tree of a million nodes is refused at its limit', async () => {
  const full = (depth) =>
    depth
      ? Array(2)
          .fill(full(depth - 1))
          .reduce((a, b) => join([Uint8Array.of(2), a, b]))
      : Uint8Array.of(0);
  const empty = join([reply.subarray(0, 176), new Uint8Array(82), full(19)]);
  await expect(verifyLookup({ ...lookup, reply: empty })).rejects.toThrow(/too many nodes/);
});

test('a normalised name stays as it is', () => {
  const part = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 3 }),
    fc.constantFrom(...'İẞΣǅﬃＡ@.\u0301\u0345\ud800'),
  );
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(part, { maxLength: 4 }), (parts) => {
      let name = '';
      try {
        name = normalizeName(parts.join(''));
      } catch (error) {
        return void expect(error).toBeInstanceOf(PtkError);
      }
      accepted++;
      expect(normalizeName(name)).toBe(name);
      expect(name).not.toMatch(/[\p{C}\s]/u);
    }),
    { numRuns: 3000 },
  );
  expect(accepted).toBeGreaterThan(300);
});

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
