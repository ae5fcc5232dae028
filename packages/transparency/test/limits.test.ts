import { joinBytes } from '@ptk/core/internal';
import { generateKey } from '@ptk/keys';
import { createClient } from '@ptk/transparency';
import { createOwner, importOwner, validateChain } from '@ptk/transparency/claimchain';
import { verifyEpochs, verifyLookup } from '@ptk/transparency/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ptkError } from '#support/vectors';
import { nextPublication } from '../dist/claimchain/commit.js';
import { parseState, writeState } from '../dist/claimchain/owner-state.js';
import { parseChange } from '../dist/client/changes.js';
import { Realm } from '../dist/client/realm.js';
import { writeChange } from '../dist/protocol/changes.js';
import { writeTree } from '../dist/tree/encoding.js';
import { EMPTY, insert } from '../dist/tree/tree.js';
import { u8, u16, u32, vec32, ZEROS } from '../dist/wire.js';
import { headOf } from './lies.js';
import { ALICE, bodyOf, createWorld, newKey, refused, URL } from './world.js';

const MiB = 2 ** 20;
const world = await createWorld();
const head = await headOf(world);
const given = { firstHead: await bodyOf(await world.get('first-head')), now: head.time };
const policy = await newKey();
const change = parseChange(await world.client().prepare(ALICE, { action: 'register', policy }));

/** A tree of empty nodes. */
const full = (depth) => {
  const half = depth > 0 && full(depth - 1);
  return half ? joinBytes([u8(2), half, half]) : u8(0);
};

test('a history has at most 256 MiB', async () => {
  // Signing 16,384 versions would take a minute, so the pages are given as verified.
  const large = { ...change, bytes: new Uint8Array(2 ** 14) };
  const page = vi.spyOn(Realm.prototype, 'page');
  onTestFinished(() => page.mockRestore());
  function historyOf(count) {
    page.mockImplementation(async (name, anchor) => {
      const from = anchor?.version ?? 1;
      const versions = Array.from({ length: Math.min(64, count + 1 - from) }, (_, i) => ({
        ...{ change: large, epoch: 1, time: 1 },
        ...{ version: from + i, hash: '0'.repeat(64), registration: 1 },
      }));
      return { head, name, from, versions, more: from + 63 < count };
    });
    return world.client().history(ALICE);
  }
  expect((await historyOf(2 ** 14)).entries).toHaveLength(2 ** 14);
  await refused(historyOf(2 ** 14 + 1), 'LIMIT', /history/);
});

test('a name has at most 65,535 versions', () => {
  const last = writeChange({ ...change, version: 65_535 }, []);
  expect(parseChange(last).version).toBe(65_535);
  expect(() => writeChange({ ...change, version: 65_536 }, [])).toThrow(ptkError('LIMIT'));
  last.set(u32(65_536), 34 + ALICE.length);
  expect(() => parseChange(last)).toThrow(/a version is not from 1 to 65535/);
});

test('a quorum that repeats one list a million times is refused at its 33rd key', () => {
  let reads = 0;
  let witnesses = {
    curve: 'Ed25519',
    get publicKey() {
      reads++;
      return ZEROS;
    },
  };
  for (let depth = 0; depth < 4; depth++)
    witnesses = { threshold: 1, of: Array(32).fill(witnesses) };
  const realms = [{ url: URL, witnesses }];
  expect(() => createClient({ realms, state: 'memory:' })).toThrow(ptkError('LIMIT', /32 keys/));
  expect(reads).toBe(32);
});

test('a reply has at most 64 signatures and versions, and a tree that fits them', async () => {
  for (const [rest, problem] of [
    [[u8(65)], /more than 64 members/],
    [[u8(0), u8(65)], /more than 64 members/],
    [[new Uint8Array(82), full(9)], /too many nodes/],
  ]) {
    const reply = joinBytes([head.bytes, ...rest]);
    await refused(verifyLookup({ ...given, name: ALICE, reply }), 'VERIFICATION_FAILED', problem);
  }
});

test('a list has at most 256 epochs, each of 10,000 changes and a tree that fits them', async () => {
  const listOf = (...append) => joinBytes([u16(1), head.bytes, vec32(joinBytes(append))]);
  for (const [epochs, problem] of [
    [u16(257), /more than 256 members/],
    [listOf(u16(10_001)), /more than 10000 members/],
    [listOf(u16(0), full(9)), /too many nodes/],
  ]) {
    await refused(verifyEpochs({ ...given, epochs }), 'VERIFICATION_FAILED', problem);
  }
});

const state = await parseState((await createOwner()).exportSecret());
const [first] = state.published.blocks;

test('a block has at most 100,000 claims and grants', async () => {
  const [owner, bob] = [await createOwner(), await generateKey('X25519')];
  for (let i = 1; i < 100_000; i++) owner.set(`${i}`, '');
  await refused(owner.grant(bob, ['1', '2']), 'LIMIT', /100,000/);
  await owner.grant(bob, ['1']);
  expect(() => owner.set('more', '')).toThrow(ptkError('LIMIT', /100,000/));
  owner.revoke(bob);
  owner.set('more', '');

  const saved = await parseState(owner.exportSecret());
  saved.claims.get('1').readers.add('09'.padEnd(64, '0'));
  await refused(importOwner(writeState(saved)), 'INVALID_INPUT', /a list has more/);

  const indexOf = (i) => joinBytes([u32(i * 2 ** 15), new Uint8Array(28)]);
  const items = Array.from({ length: 100_001 }, (_, i) => ({ index: indexOf(i), value: ZEROS }));
  const publication = joinBytes([u8(1), u32(1), first.bytes, writeTree(insert(EMPTY, items))]);
  await refused(validateChain(publication), 'VERIFICATION_FAILED', /more than 100000 items/);
});

test('a chain has at most 65,536 blocks', async () => {
  const after = (count) => nextPublication(state, Array(count).fill(first), state.keys);
  expect((await after(65_535)).last.number).toBe(65_535);
  await refused(after(65_536), 'LIMIT', /65,536 blocks/);
  const publication = joinBytes([u8(1), u32(65_537), first.bytes]);
  await refused(validateChain(publication), 'VERIFICATION_FAILED', /more than 65536 members/);
});

test('a publication has at most 64 MiB, and a commit past that changes nothing', async () => {
  await refused(validateChain(new Uint8Array(64 * MiB + 1)), 'LIMIT', /publication/);
  const [owner, content] = [await createOwner(), new Uint8Array(MiB)];
  for (let i = 0; i < 64; i++) owner.set(`${i}`, content);
  owner.set('0', content);
  expect(() => owner.set('more', 'x')).toThrow(ptkError('LIMIT', /all claims/));
  await refused(owner.commit({ rotate: true }), 'LIMIT', /publication/);
  owner.delete('0');
  owner.set('more', 'x');
  await owner.commit();
  expect((await validateChain(owner.publication())).number).toBe(1);
});
