// Each lie of a directory is caught, with its own code.
import { verifyEvidence } from '@ptk/transparency';
import { openDirectory } from '@ptk/transparency/server';
import { describe, expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { parseChange, signChange } from '../dist/client/changes.js';
import { commitmentOf, indexOf, vrfInput, writeChange } from '../dist/protocol/changes.js';
import { writeAdditions } from '../dist/protocol/epochs.js';
import { parseReply, writeReply } from '../dist/protocol/lookups.js';
import { getProgress, KEYS, putProgress, writeVersion } from '../dist/server/records.js';
import { join, L, u64 } from '../dist/wire.js';
import {
  ALICE,
  bodyOf,
  createWorld,
  newKey,
  newKeys,
  pass,
  text,
  URL,
  webStorage,
} from './world.js';

const caught = (promise, code, message) => expect(promise).rejects.toEqual(ptkError(code, message));

function lieOn(world, route, lie) {
  world.serve = async (request) => {
    const response = await world.directory.fetch(request);
    return request.url.includes(`/v1/${route}`)
      ? new Response(await lie(await bodyOf(response)))
      : response;
  };
}

const lieInLookups = (world, lie) =>
  lieOn(world, 'lookup', async (bytes) => {
    const reply = parseReply(bytes, world.directory.id);
    const { versions, ...rest } = { ...reply, ...(await lie(reply)) };
    return writeReply({
      ...rest,
      versions: versions.map((each) => ({ ...each, change: each.change.bytes })),
    });
  });

/** `change` with other fields, signed by `keys`. */
const forged = async (change, fields, keys) =>
  parseChange(await signChange(writeChange({ ...change, ...fields }, []), keys));

/** Puts a change into the next epoch, past every check. */
async function force(world, change) {
  const { proof, output } = await world.kms.vrfProve(
    'directory-vrf',
    vrfInput(change.id, change.name, change.version),
  );
  const [index, opening] = [indexOf(output), new Uint8Array(32)];
  await world.store.transaction(async (transaction) => {
    const { epoch, queued } = await getProgress(transaction);
    const record = writeVersion({
      epoch: epoch + 1,
      index,
      vrfProof: proof,
      opening,
      change: change.bytes,
    });
    await transaction.put(KEYS.version(change.name, change.version), record);
    await transaction.put(
      `${KEYS.queue}x${queued}`,
      writeAdditions([{ index, commitment: commitmentOf(opening, change.bytes) }]),
    );
    await putProgress(transaction, { epoch, queued: queued + 1 });
  });
  await world.publish();
}

/** The next epoch builds on an empty tree, under a head that follows from the last. */
async function dropAll(world) {
  const { store, kms } = world;
  await store.transaction(async (transaction) => {
    const key = KEYS.head((await getProgress(transaction)).epoch);
    await transaction.put(key, (await transaction.get(key)).fill(0, -8));
    for (const { key } of await transaction.list({ prefix: 'directory/names/' }))
      await transaction.delete(key);
  });
  world.directory = await openDirectory({ store, kms });
}

const nextChange = async (world, options = {}) =>
  parseChange(await world.client().prepare(ALICE, { action: 'update', ...options }));

const EVIL = { profile: { key: utf8('evil') } };

describe('a swapped key', () => {
  test('in the reply', async () => {
    const world = await createWorld();
    await world.owner();
    const thief = await newKey();
    lieInLookups(world, async ({ versions: [first] }) => ({
      versions: [
        {
          ...first,
          change: await forged(first.change, { ...EVIL, policy: thief.publicKey }, [thief]),
        },
      ],
    }));
    await caught(world.client().lookup(ALICE), 'SWAPPED_ENTRY');
  });

  test('in a rebuilt tree, to a client that saw the first', async () => {
    const world = await createWorld();
    await world.owner();
    const bob = world.client();
    await bob.lookup(ALICE);
    await dropAll(world);
    const thief = await newKey();
    const fields = {
      id: world.directory.id,
      name: ALICE,
      version: 1,
      previous: new Uint8Array(32),
      expires: 0,
    };
    await force(
      world,
      await forged(fields, { ...EVIL, action: 'register', policy: thief.publicKey }, [thief]),
    );
    await caught(bob.lookup(ALICE), 'SWAPPED_ENTRY', /seen before/);
    await caught(bob.history(ALICE), 'SWAPPED_ENTRY', /seen before/);
  });

  test('with a stolen key, to the owner, who must accept it before any other change', async () => {
    const world = await createWorld();
    const { client, key } = await world.owner();
    await world.client().update(ALICE, { keys: [key], ...EVIL });
    await world.publish();
    for (let i = 0; i < 2; i++)
      await caught(client.monitor(ALICE), 'UNEXPECTED_CHANGE', /version 2/);
    await caught(client.update(ALICE, { keys: [key] }), 'UNEXPECTED_CHANGE');
    await caught(client.monitor(ALICE, { accept: 1 }), 'UNEXPECTED_CHANGE');
    expect(await client.monitor(ALICE, { accept: 2 })).toMatchObject({ entry: { version: 2 } });
    expect(await client.update(ALICE, { keys: [key] })).toMatchObject({ version: 3 });
  });

  test('that was swapped back before the owner looked', async () => {
    const world = await createWorld();
    const { client, key } = await world.owner();
    for (const value of ['evil', 'key 1']) {
      await world.client().update(ALICE, { keys: [key], profile: { key: value } });
      await world.publish();
    }
    await client.lookup(ALICE);
    await caught(client.monitor(ALICE), 'UNEXPECTED_CHANGE', /versions 2 to 3/);
  });
});

test.each([
  ['an old version', 2, 'OLD_VERSION'],
  ['a false absence', 1, 'FALSE_ABSENCE'],
])('%s', async (_, count, code) => {
  const world = await createWorld();
  await world.owner(count);
  lieInLookups(world, ({ versions }) => ({
    versions: versions.slice(0, -1),
    vrfProof: versions.at(-1).vrfProof,
  }));
  await caught(world.client().lookup(ALICE), code);
  await caught(world.client().history(ALICE), code);
});

test('a version behind a gap is shown to no one', async () => {
  const world = await createWorld();
  const { key } = await world.owner();
  await force(world, await forged(await nextChange(world), { ...EVIL, version: 3 }, [key]));
  await caught(world.client().lookup(ALICE), 'SWAPPED_ENTRY', /another name, version/);
});

describe('a fork', () => {
  /** The client is shown one branch, and the URL then serves the other. */
  async function forked(ownEpochs, otherEpochs) {
    const world = await createWorld();
    const other = await world.copy();
    await world.owner();
    for (let i = 1; i < ownEpochs; i++) await world.publish();
    for (let i = 0; i < otherEpochs; i++) await other.publish();
    const [state, auditor] = [webStorage(), await world.auditor()];
    await world.client({}, state).lookup(ALICE);
    await auditor.audit();
    const first = world.directory;
    world.directory = other;
    return { world, state, auditor, first };
  }

  async function expectEvidence(promise, world, epoch) {
    const error = await promise.catch((thrown) => thrown);
    expect(error).toEqual(ptkError('FORK'));
    expect(await verifyEvidence(error.evidence)).toMatchObject({ id: world.directory.id, epoch });
  }

  test.each([
    [1, 1],
    [1, 2],
    [3, 40],
    [6, 14],
  ])('after %i epochs on one branch and %i on the other, with evidence', async (own, other) => {
    const { world, state, auditor } = await forked(own, other);
    await expectEvidence(world.client({}, state).lookup(ALICE), world, own + 1);
    await expectEvidence(auditor.audit(), world, own + 1);
  });

  test.each([
    [2, 5, 3],
    [5, 2, 3],
  ])('that only an auditor sees: %i epochs and %i', async (own, other, epoch) => {
    const { world, state, first } = await forked(own, other);
    const auditor = await world.auditor();
    await auditor.audit();
    const fetch = (request) => {
      if (request.url.startsWith('https://down.test')) throw new Error('down');
      return (request.url.startsWith(URL) ? first : auditor).fetch(request);
    };
    const client = world.client(
      { auditors: ['https://down.test', 'https://auditor.test'] },
      state,
      fetch,
    );
    await client.lookup(ALICE);
    await expectEvidence(client.compare(), world, epoch);
  });

  test("whose link ends in the client's own head", async () => {
    const { world, state, first } = await forked(2, 9);
    const own = await bodyOf(await first.fetch(new Request(`${URL}v1/head`)));
    lieOn(world, 'link', (link) => join([link.subarray(0, -own.length), own]));
    await caught(world.client({}, state).lookup(ALICE), 'FORK', /does not follow/);
    lieOn(world, 'link', () => new Uint8Array(2));
    await caught(world.client({}, state).lookup(ALICE), 'FORK', /does not follow/);
  });

  test('between two lookups under way', async () => {
    const world = await createWorld();
    const other = await world.copy();
    await world.owner();
    await other.publish();
    let count = 0;
    world.serve = (request) =>
      (request.url.endsWith('lookup') && count++ ? other : world.directory).fetch(request);
    const client = world.client();
    await expectEvidence(Promise.all([client.lookup('a'), client.lookup('b')]), world, 2);
  });

  test('is not signed by a witness', async () => {
    const key = await newKey();
    const world = await createWorld({ witnesses: [key] });
    const other = await world.copy();
    await world.owner();
    const witness = await world.auditor({ key });
    await witness.audit();
    world.directory = other;
    for (let i = 0; i < 3; i++) await other.publish();
    await caught(witness.audit(), 'FORK');
    await caught(world.client({ witnesses: key }).lookup(ALICE), 'TOO_FEW_WITNESSES');
  });
});

test('a rollback', async () => {
  const world = await createWorld();
  const earlier = await world.copy();
  const { client } = await world.owner();
  const auditor = await world.auditor();
  await Promise.all([client.lookup(ALICE), auditor.audit()]);
  world.directory = earlier;
  await caught(client.lookup('bob'), 'ROLLBACK');
  await caught(auditor.audit(), 'ROLLBACK');
});

test('a dropped entry, to a client that saw it and to an auditor', async () => {
  const world = await createWorld();
  await world.owner();
  const [bob, auditor, other] = [world.client(), await world.auditor(), await newKey()];
  await bob.lookup(ALICE);
  const change = parseChange(
    await signChange(await bob.prepare('x', { action: 'register', policy: other }), [other]),
  );
  await dropAll(world);
  await force(world, change);
  await caught(bob.lookup(ALICE), 'DROPPED_ENTRY');
  await caught(bob.history(ALICE), 'DROPPED_ENTRY');
  await caught(auditor.audit(), 'DROPPED_ENTRY', /epoch 3/);

  // The auditor keeps the epochs before, and a client that compares learns that it stopped.
  pass(4000);
  await world.publish();
  const fetch = (request) => (request.url.startsWith(URL) ? world : auditor).fetch(request);
  await caught(
    world.client({ auditors: ['https://auditor.test'] }, 'memory:', fetch).compare(),
    'STALE_HEAD',
    /epoch 2/,
  );
});

describe('a broken promise', () => {
  /** The promise comes from a copy, which publishes nothing. */
  async function promised(lie = (promise) => promise) {
    const [world, key, state] = [await createWorld(), await newKey(), webStorage()];
    const aside = await world.copy();
    world.serve = async (request) => {
      if (!request.url.endsWith('changes')) return world.directory.fetch(request);
      const { hash } = parseChange((await bodyOf(request.clone())).subarray(1));
      return new Response(await lie(await bodyOf(await aside.fetch(request)), world, hash));
    };
    const unsigned = await world.client().prepare(ALICE, { action: 'register', policy: key });
    const change = await signChange(unsigned, [key]);
    await world.client({}, state).submit(change);
    world.serve = world.directory.fetch;
    const client = world.client({}, state);
    expect(await client.monitor(ALICE)).toMatchObject({ status: 'absent', pending: true });
    return { world, client, change };
  }

  const withTerms = (epoch, after) => async (promise, world, hash) => {
    const terms = join([u64(epoch), after ? u64(after) : promise.subarray(8, 16)]);
    return join([
      terms,
      await world.kms.sign('directory-signing', join([L('promise'), hash, terms])),
    ]);
  };

  test('left out, and then added late', async () => {
    const { world, client, change } = await promised();
    await world.publish();
    await caught(client.monitor(ALICE), 'BROKEN_PROMISE', /does not have it/);
    await force(world, parseChange(change));
    await caught(client.lookup(ALICE), 'BROKEN_PROMISE', /late/);
    expect(await client.monitor(ALICE, { accept: 1 })).toMatchObject({
      status: 'active',
      pending: false,
    });
  });

  test('given to another', async () => {
    const { world, client } = await promised();
    await world.owner();
    await caught(client.monitor(ALICE), 'BROKEN_PROMISE', /another in its place/);
  });

  test('for a distant epoch', async () => {
    const { world, client } = await promised(withTerms(1e9));
    await world.publish();
    await caught(client.monitor(ALICE), 'BROKEN_PROMISE');
  });

  test('for a distant time, or not signed', async () => {
    await caught(promised(withTerms(1e9, 8e15)), 'STALE_HEAD', /future/);
    await caught(
      promised((promise) => promise.with(7, 3)),
      'VERIFICATION_FAILED',
      /promise/,
    );
  });
});

test('a stale head, and one from the future', async () => {
  const world = await createWorld();
  const [client, auditor] = [world.client({ maxAge: 60 }), await world.auditor({ maxAge: 60 })];
  await client.lookup(ALICE);
  pass(61);
  await caught(client.lookup(ALICE), 'STALE_HEAD', /limit is 60/);
  await caught(auditor.audit(), 'STALE_HEAD');
  await world.publish();
  expect((await client.lookup(ALICE)).head.epoch).toBe(2);
  pass(301);
  await world.publish();
  pass(-301);
  await caught(client.lookup(ALICE), 'STALE_HEAD', /future/);
  await caught(auditor.audit(), 'STALE_HEAD', /future/);
});

test('too few witnesses', async () => {
  const keys = await newKeys(4);
  const [a, b, c, d] = keys;
  const world = await createWorld({ witnesses: keys });
  const client = world.client({
    witnesses: { threshold: 2, of: [a, { threshold: 2, of: [b, c, d] }] },
  });
  for (const key of [b, c, d]) await (await world.auditor({ key })).audit();
  await caught(client.lookup(ALICE), 'TOO_FEW_WITNESSES', /^3 of/);
  await (await world.auditor({ key: a })).audit();
  expect((await client.lookup(ALICE)).status).toBe('absent');

  // The signatures of an earlier head.
  let earlier = null;
  lieInLookups(world, ({ signatures }) => {
    earlier ??= signatures;
    return { signatures: earlier };
  });
  await client.lookup(ALICE);
  await world.publish();
  for (const key of keys) await (await world.auditor({ key })).audit();
  await caught(client.lookup(ALICE), 'VERIFICATION_FAILED', /witness/);
});

describe('an unauthorised update', () => {
  test.each([
    ['without the old policy', {}, /owner's policy/],
    ['as a registration', { action: 'register' }, /not expired/],
  ])('%s, even under a later version', async (_, fields, message) => {
    const world = await createWorld();
    const [{ client }, thief] = [await world.owner(), await newKey()];
    const second = await forged(
      await nextChange(world, { policy: thief }),
      { ...EVIL, ...fields },
      [thief],
    );
    await force(world, second);
    await caught(client.monitor(ALICE), 'UNAUTHORIZED_UPDATE', message);
    await force(
      world,
      await forged(second, { version: 3, previous: second.hash, action: 'update' }, [thief]),
    );
    await caught(world.client().lookup(ALICE), 'UNAUTHORIZED_UPDATE', message);
  });

  test('before an expiry, even once that has passed', async () => {
    const [world, key, thief] = [await createWorld(), await newKey(), await newKey()];
    await world.client().register(ALICE, { keys: [key], expires: new Date(Date.now() + 1e6) });
    await world.publish();
    await force(
      world,
      await forged(await nextChange(world, { policy: thief }), { action: 'register' }, [thief]),
    );
    pass(2000);
    await world.publish();
    await caught(world.client().lookup(ALICE), 'UNAUTHORIZED_UPDATE', /not expired/);
  });
});

test('another directory at the URL', async () => {
  const [world, other, state] = [await createWorld(), await createWorld(), webStorage()];
  await other.owner();
  await world.client({}, state).lookup(ALICE);
  world.serve = other.fetch;
  await caught(world.client({}, state).lookup(ALICE), 'WRONG_DIRECTORY');
  await caught(world.client({ id: world.directory.id }).lookup(ALICE), 'WRONG_DIRECTORY');
  await caught(world.auditor({ id: world.directory.id }), 'WRONG_DIRECTORY');
  await world.client({ id: other.directory.id }, state).lookup(ALICE);
  expect(text((await world.client({}, state).lookup(ALICE)).entry.profile.key)).toBe('key 1');
});

test('an endless reply, a redirect, and a refusal that poses as a verdict', async () => {
  const world = await createWorld();
  const client = world.client();
  await client.lookup(ALICE);
  world.serve = () =>
    new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 16)) }));
  await caught(client.lookup(ALICE), 'LIMIT');
  world.serve = () => Response.redirect('https://elsewhere.test/');
  await caught(client.lookup(ALICE), 'IO', /302/);
  world.serve = () => Response.json({ code: 'ERR_PTK_FORK', message: '' }, { status: 400 });
  await caught(client.lookup(ALICE), 'IO');
  world.serve = () =>
    Response.json({ code: 'ERR_PTK_CONFLICT', message: '\x1b[2J' }, { status: 409 });
  await caught(client.lookup(ALICE), 'CONFLICT', /refused: \?\[2J$/);
});
