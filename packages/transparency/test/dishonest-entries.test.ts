import { joinBytes } from '@ptk/core/internal';
import { describe, expect, test } from 'vitest';
import { parseChange, signChange } from '../dist/client/changes.js';
import { L, u64 } from '../dist/wire.js';
import { dropAll, EVIL, force, forged, lieInLookups, nextChange } from './lies.js';
import { ALICE, bodyOf, createWorld, newKey, pass, refused, URL, webStorage } from './world.js';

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
    await refused(world.client().lookup(ALICE), 'SWAPPED_ENTRY');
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
    await refused(bob.lookup(ALICE), 'SWAPPED_ENTRY', /seen before/);
    await refused(bob.history(ALICE), 'SWAPPED_ENTRY', /seen before/);
  });

  test('with a stolen key, to the owner, who must accept it before any other change', async () => {
    const world = await createWorld();
    const { client, key } = await world.owner();
    await world.client().update(ALICE, { keys: [key], ...EVIL });
    await world.publish();
    for (let i = 0; i < 2; i++)
      await refused(client.monitor(ALICE), 'UNEXPECTED_CHANGE', /version 2/);
    await refused(client.update(ALICE, { keys: [key] }), 'UNEXPECTED_CHANGE');
    await refused(client.monitor(ALICE, { accept: 1 }), 'UNEXPECTED_CHANGE');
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
    await refused(client.monitor(ALICE), 'UNEXPECTED_CHANGE', /versions 2 to 3/);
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
  await refused(world.client().lookup(ALICE), code);
  await refused(world.client().history(ALICE), code);
});

test('a version behind a gap is shown to no one', async () => {
  const world = await createWorld();
  const { key } = await world.owner();
  await force(world, await forged(await nextChange(world), { ...EVIL, version: 3 }, [key]));
  await refused(world.client().lookup(ALICE), 'SWAPPED_ENTRY', /another name, version/);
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
  await refused(bob.lookup(ALICE), 'DROPPED_ENTRY');
  await refused(bob.history(ALICE), 'DROPPED_ENTRY');
  await refused(auditor.audit(), 'DROPPED_ENTRY', /epoch 3/);

  // The auditor keeps the epochs before, and a client that compares learns that it stopped.
  pass(4000);
  await world.publish();
  const fetch = (request) => (request.url.startsWith(URL) ? world : auditor).fetch(request);
  await refused(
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
    const terms = joinBytes([u64(epoch), after ? u64(after) : promise.subarray(8, 16)]);
    return joinBytes([
      terms,
      await world.kms.sign('directory-signing', joinBytes([L('promise'), hash, terms])),
    ]);
  };

  test('left out, and then added late', async () => {
    const { world, client, change } = await promised();
    await world.publish();
    await refused(client.monitor(ALICE), 'BROKEN_PROMISE', /does not have it/);
    await force(world, parseChange(change));
    await refused(client.lookup(ALICE), 'BROKEN_PROMISE', /late/);
    expect(await client.monitor(ALICE, { accept: 1 })).toMatchObject({
      status: 'active',
      pending: false,
    });
  });

  test('given to another', async () => {
    const { world, client } = await promised();
    await world.owner();
    await refused(client.monitor(ALICE), 'BROKEN_PROMISE', /another in its place/);
  });

  test('for a distant epoch', async () => {
    const { world, client } = await promised(withTerms(1e9));
    await world.publish();
    await refused(client.monitor(ALICE), 'BROKEN_PROMISE');
  });

  test('for a distant epoch, and kept only before the owner looks', async () => {
    const { world, client, change } = await promised(withTerms(1e9));
    await world.publish();
    await force(world, parseChange(change));
    await refused(client.monitor(ALICE), 'BROKEN_PROMISE', /late/);
  });

  test('is not put off by a second promise or a refusal', async () => {
    const { world, client, change } = await promised();
    const later = await withTerms(1e9, Date.now() + 200_000)(
      undefined,
      world,
      parseChange(change).hash,
    );
    const answers = [
      new Response(later),
      Response.json({ code: 'ERR_PTK_CONFLICT', message: '' }, { status: 409 }),
    ];
    world.serve = (request) =>
      request.url.endsWith('changes') ? answers.shift() : world.directory.fetch(request);
    await client.submit(change);
    await refused(client.submit(change), 'CONFLICT');
    await world.publish();
    await refused(client.monitor(ALICE), 'BROKEN_PROMISE');
    expect(await client.monitor(ALICE, { accept: 1 })).toMatchObject({
      pending: false,
      unconfirmed: true,
    });
  });

  test('for a distant time, or not signed', async () => {
    await refused(promised(withTerms(1e9, 8e15)), 'STALE_HEAD', /future/);
    await refused(
      promised((promise) => promise.with(7, 3)),
      'VERIFICATION_FAILED',
      /promise/,
    );
  });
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
    await refused(client.monitor(ALICE), 'UNAUTHORIZED_UPDATE', message);
    await force(
      world,
      await forged(second, { version: 3, previous: second.hash, action: 'update' }, [thief]),
    );
    await refused(world.client().lookup(ALICE), 'UNAUTHORIZED_UPDATE', message);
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
    await refused(world.client().lookup(ALICE), 'UNAUTHORIZED_UPDATE', /not expired/);
  });
});
