// Chains that another implementation made, and must-reject ones, are in test-vectors/claimchain/.
import { randomBytes, toHex } from '@ptk/core';
import { generateKey } from '@ptk/keys';
import * as lib from '@ptk/transparency/claimchain';
import { loadVrf } from '@ptk/vrf';
import { expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { nextPublication } from '../dist/claimchain/commit.js';
import { generateKeys, parseState, writeState } from '../dist/claimchain/owner-state.js';
import { readPublication, writePublication } from '../dist/claimchain/publication.js';
import { parse } from '../dist/wire.js';
import { refused, text } from './world.js';

const { createOwner, importOwner, openView, validateChain } = lib;
const [bob, carol] = [await generateKey('X25519'), await generateKey('X25519')];

async function alice() {
  const owner = await createOwner({ info: 'alice' });
  for (const label of ['phone', 'address', 'diary']) owner.set(label, `my ${label}`);
  await owner.grant(bob.toPublic(), ['phone', 'address']);
  await owner.grant(carol.publicKey, ['phone']);
  await owner.commit();
  return owner;
}

async function readable(owner, reader, publication = owner.publication()) {
  const view = await openView(publication, { chain: owner.chain.id, reader });
  return Promise.all(
    ['phone', 'address', 'diary', 'none'].map(async (label) => text(await view.get(label))),
  );
}

test('a reader gets what it was granted, until a commit revokes it', async () => {
  const owner = await alice();
  const first = owner.publication();
  expect(text(first)).not.toMatch(/phone|address|diary/);
  expect(await readable(owner, carol)).toEqual(['my phone', undefined, undefined, undefined]);
  expect(owner.revoke(bob, ['phone', 'diary'])).toEqual(['phone']);
  owner.set('phone', 'new phone');
  expect(await readable(owner, bob)).toEqual(['my phone', 'my address', undefined, undefined]);
  await owner.commit();
  expect(await readable(owner, bob)).toEqual([undefined, 'my address', undefined, undefined]);
  expect((await readable(owner, carol))[0]).toBe('new phone');
  expect((await readable(owner, bob, first))[0]).toBe('my phone');

  owner.delete('address');
  owner.set('address', 'new address');
  await owner.commit();
  expect(await readable(owner, bob)).toEqual([undefined, undefined, undefined, undefined]);
});

test('evidence shows one claim, or that there is none to see', async () => {
  const owner = await alice();
  for (let i = 0; i < 200; i++) owner.set(`filler ${i}`, randomBytes(100));
  const { id: chain } = await owner.commit();
  const evidence = await owner.evidence(bob, 'phone');
  expect(evidence.length).toBeLessThan(2200);
  expect(
    await (await openView(owner.publication(), { chain, reader: bob })).evidence('phone'),
  ).toEqual(evidence);
  const view = await openView(evidence, { chain, reader: bob });
  expect(text(await view.get('phone'))).toBe('my phone');
  await refused(owner.evidence(bob, 'diary'), 'INVALID_INPUT', /does not grant/);
  await refused(view.get('address'), 'VERIFICATION_FAILED');
  expect(
    await (
      await openView(
        await (await openView(owner.publication(), { chain, reader: bob })).evidence('diary'),
        { chain, reader: bob },
      )
    ).get('diary'),
  ).toBeUndefined();
});

test('no index, nonce or ciphertext comes twice', async () => {
  const owner = await alice();
  const pieces = [];
  for (let i = 0; i < 3; i++) {
    const { items } = parse(owner.publication(), '', Error, readPublication);
    for (const [index, sealed] of items)
      pieces.push(index, toHex(sealed.subarray(0, 12)), toHex(sealed.subarray(12)));
    await owner.commit();
  }
  expect(new Set(pieces).size).toBe(3 * 6 * 3);
});

test('an export keeps all, through a change of keys; a commit on an old one is a fork', async () => {
  const owner = await alice();
  const [{ id: chain }, older, backup] = [owner.chain, owner.publication(), owner.exportSecret()];
  const { head } = await owner.commit({ rotate: true, info: 'alice 2' });
  owner.set('draft', 'not committed');
  const restored = await importOwner(owner.exportSecret());
  expect([restored.list(), text(restored.get('draft'))]).toEqual([owner.list(), 'not committed']);
  const blocks = await Promise.all([
    restored.commit(),
    restored.commit({ rotate: true }),
    restored.commit(),
  ]);
  expect(blocks.map(({ number }) => number)).toEqual([3, 4, 5]);
  expect(text((await validateChain(restored.publication(), { chain, after: head })).info)).toBe(
    'alice 2',
  );
  expect((await readable(restored, bob))[1]).toBe('my address');

  const rival = await importOwner(backup);
  await rival.commit();
  for (const each of [older, rival.publication()])
    await refused(validateChain(each, { after: head }), 'FORK');
  await refused(validateChain((await alice()).publication(), { chain }), 'VERIFICATION_FAILED');
  expect(JSON.stringify(owner)).not.toMatch(/phone|signing/);
});

test("the low-level calls, and an owner who can't show two contents for a label", async () => {
  const [scope, owner, vrfKey] = [
    randomBytes(32),
    await generateKey('X25519'),
    (await loadVrf()).generateKey(),
  ];
  const claim = (label, content) => lib.encodeClaim({ scope, vrfKey, label, content });
  const [real, second, decoy] = [
    await claim('key', 'real'),
    await claim('key', 'fake'),
    await claim('other', 'fake'),
  ];
  expect(second.index).toEqual(real.index);

  const grant = (reader, { proof }) =>
    lib.encodeCapability({ scope, owner, reader, label: 'key', proof });
  const items = [real, decoy, await grant(bob, real), await grant(carol, decoy)];
  const find = (index) => items.find((item) => toHex(item.index) === toHex(index))?.sealed;
  async function read(reader) {
    const proof = await lib.decodeCapability({
      scope,
      owner: owner.publicKey,
      reader,
      label: 'key',
      find,
    });
    return (
      proof &&
      text(await lib.decodeClaim({ scope, vrfKey: vrfKey.publicKey, label: 'key', proof, find }))
    );
  }
  expect([await read(bob), await read(await generateKey('X25519'))]).toEqual(['real', undefined]);
  await refused(read(carol), 'VERIFICATION_FAILED', /VRF proof/);
});

test('bad arguments change nothing', async () => {
  const owner = await alice();
  const before = owner.exportSecret();
  for (const label of ['', '\ud800', '\ufeffa', 'a\0', 1])
    expect(() => owner.set(label, '')).toThrow(ptkError('INVALID_INPUT'));
  expect(() => owner.set('é'.repeat(128), '')).toThrow(ptkError('LIMIT'));
  expect(() => owner.set('a', new Uint8Array(2 ** 20 + 1))).toThrow(ptkError('LIMIT'));
  expect(() => owner.delete('none')).toThrow(/no claim/);
  expect(() => owner.revoke(carol, ['diary'])).toThrow(/no such grant/);
  await refused(owner.grant(carol, ['diary', 'none']), 'INVALID_INPUT');
  await refused(owner.grant(carol, 'diary'), 'INVALID_INPUT');
  await refused(owner.grant(new Uint8Array(32), ['diary']), 'INVALID_KEY', /low order/);
  const topBitSet = bob.publicKey.with(31, bob.publicKey[31] | 0x80);
  await refused(owner.grant(topBitSet, ['diary']), 'INVALID_KEY', /canonical/);
  await refused(owner.grant(await generateKey('Ed25519'), ['diary']), 'INVALID_KEY');
  await refused(owner.commit({ info: new Uint8Array(4097) }), 'LIMIT');
  await refused(openView(owner.publication(), { reader: bob }), 'INVALID_INPUT', /chain's id/);
  await refused(
    openView(owner.publication(), { chain: owner.chain.id, reader: bob.toPublic() }),
    'INVALID_KEY',
  );
  await refused(importOwner(owner.publication()), 'INVALID_INPUT');
  expect(owner.exportSecret()).toEqual(before);
});

test('a state on which a commit would break the chain is refused', async () => {
  const state = await parseState((await alice()).exportSecret());
  const other = await generateKeys();
  const claim = { content: new Uint8Array(), readers: new Set() };
  for (const changes of [
    ...Object.entries(other).map(([name, key]) => ({ keys: { ...state.keys, [name]: key } })),
    { info: new Uint8Array(4097) },
    { claims: new Map([['', claim]]) },
    { claims: new Map([['a', { ...claim, content: new Uint8Array(2 ** 20 + 1) }]]) },
  ]) {
    await refused(importOwner(writeState({ ...state, ...changes })), 'INVALID_INPUT', /malformed/);
  }
});

test("an owner's key of low order is the publication's fault, and not the reader's", async () => {
  const keys = { ...(await generateKeys()), exchange: { publicKey: new Uint8Array(32) } };
  const made = await nextPublication({ keys, info: new Uint8Array(), claims: new Map() }, [], keys);
  const view = openView(writePublication(made), { chain: made.last.hash, reader: bob });
  await refused(view, 'VERIFICATION_FAILED', /exchange key/);
});
