// Registering and changing names in an honest directory.
import { toHex } from '@ptk/core';
import { generateKey } from '@ptk/keys';
import { Keyset } from '@ptk/kms';
import { createClient, inspectChange, signChange } from '@ptk/transparency';
import { expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import {
  ALICE,
  bodyOf,
  createWorld,
  fieldsOf,
  newKey,
  newKeys,
  pass,
  refused,
  URL,
} from './world.js';

/** Past the client's own checks. */
async function post(world, change) {
  const response = await world.post('changes', Uint8Array.of(0, ...change));
  return response.ok
    ? toHex(await bodyOf(response))
    : `${response.status} ${(await response.json()).code}`;
}

test('register, update, transfer, and the history', async () => {
  const [world, [key, next]] = [await createWorld(), await newKeys(2)];
  const [alice, bob] = [world.client(), world.client({ id: toHex(world.directory.id) })];
  const receipt = await alice.register('Ａlice@Example.COM', {
    keys: [key],
    profile: { a: '1', b: utf8('2'), 10: '', 9: '' },
  });
  expect(receipt).toMatchObject({ name: ALICE, version: 1, epoch: 2 });
  expect(await bob.lookup(ALICE)).toMatchObject({ status: 'absent', entry: undefined });
  await refused(alice.update(ALICE, { keys: [key] }), 'CONFLICT', /not registered/);
  await world.publish();
  expect((await bob.lookup(ALICE)).entry).toMatchObject({
    hash: receipt.hash,
    epoch: 2,
    policy: key.publicKey,
  });

  await alice.update(ALICE, {
    keys: [key],
    profile: { a: null, constructor: '3', 9: null, 10: null },
  });
  await world.publish();
  await refused(
    alice.transfer(ALICE, { keys: [key], policy: next }),
    'UNAUTHORIZED_UPDATE',
    /new policy/,
  );
  await refused(
    alice.transfer(ALICE, { keys: [next], policy: next }),
    'UNAUTHORIZED_UPDATE',
    /owner's/,
  );
  await alice.transfer(ALICE, { keys: [key, next], policy: next });
  await world.publish();
  await refused(alice.update(ALICE, { keys: [key] }), 'UNAUTHORIZED_UPDATE');

  const { entries, entry } = await bob.history(ALICE);
  expect(entries.map(fieldsOf)).toEqual([
    '9=,10=,a=1,b=2',
    'b=2,constructor=3',
    'b=2,constructor=3',
  ]);
  expect(entry).toMatchObject({ version: 3, policy: next.publicKey, registration: 1 });
  expect(entries[0].profile.constructor).toBeUndefined();
  expect(await alice.monitor(ALICE)).toMatchObject({ pending: false });
  expect([await alice.watched(), await bob.watched()]).toEqual([[ALICE], []]);
  await alice.unwatch(ALICE);
  expect(await alice.watched()).toEqual([]);
});

test('a quorum signs in turns, one key from a keyset', async () => {
  const [world, [a, b]] = [await createWorld(), await newKeys(2)];
  const keyset = await Keyset.generate('ED25519');
  const c = Buffer.from((await keyset.jwks()).keys[0].x, 'base64url');
  const policy = {
    threshold: 2,
    of: [a.toPublic(), { threshold: 1, of: [toHex(b.publicKey), c] }],
  };
  const client = world.client();
  const half = await signChange(await client.prepare(ALICE, { action: 'register', policy }), [
    b,
    keyset,
  ]);
  expect(await inspectChange(half)).toMatchObject({ name: ALICE, signers: { length: 2 } });
  await refused(inspectChange(half.with(5, half[5] ^ 1)), 'INVALID_INPUT', /altered/);
  expect(await post(world, half)).toBe('403 ERR_PTK_UNAUTHORIZED_UPDATE');
  await client.submit(await signChange(half, [a]));
  await world.publish();
  expect(await client.update(ALICE, { keys: [a, keyset] })).toMatchObject({ version: 2 });
});

test('a change holds once, for one name in one directory', async () => {
  const [world, other] = [await createWorld(), await createWorld()];
  const { client, key } = await world.owner();
  const make = async (value) =>
    signChange(await client.prepare(ALICE, { action: 'update', profile: { key: value } }), [key]);
  const [second, rival] = [await make('2'), await make('rival')];
  const answers = await Promise.all([second, second, rival].map((change) => post(world, change)));
  expect(answers).toEqual([
    expect.stringMatching(/^[\da-f]{160}$/),
    answers[0],
    '409 ERR_PTK_CONFLICT',
  ]);
  expect(await post(other, second)).toBe('400 ERR_PTK_INVALID_INPUT');
  await world.publish();
  expect(await post(world, second)).toBe(answers[0]);
  await world.client().update(ALICE, { keys: [key], profile: { key: '3' } });
  await world.publish();
  expect(await post(world, second)).toBe('409 ERR_PTK_CONFLICT');
  expect((await world.client().history(ALICE)).entries.map(fieldsOf)).toEqual([
    'key=key 1',
    'key=2',
    'key=3',
  ]);
});

test('of two who want a name, one gets it and the other watches nothing', async () => {
  const world = await createWorld();
  const [first, second] = [world.client(), world.client()];
  await first.register(ALICE, { keys: await newKeys(1) });
  await refused(second.register(ALICE, { keys: await newKeys(1) }), 'CONFLICT', /taken/);
  expect(await second.watched()).toEqual([]);
});

test("a change whose answer was lost is still the owner's", async () => {
  const world = await createWorld();
  const { client, key } = await world.owner();
  world.serve = async (request) => {
    const response = await world.directory.fetch(request);
    return request.url.endsWith('changes') ? new Response('', { status: 502 }) : response;
  };
  await refused(client.update(ALICE, { keys: [key] }), 'IO');
  await world.publish();
  expect(await client.monitor(ALICE)).toMatchObject({ entry: { version: 2 }, pending: false });
});

test('a change that never arrived is not called pending', async () => {
  const world = await createWorld();
  const { client, key } = await world.owner();
  world.serve = (request) =>
    request.url.endsWith('changes')
      ? new Response('', { status: 502 })
      : world.directory.fetch(request);
  await refused(client.update(ALICE, { keys: [key] }), 'IO');
  expect(await client.monitor(ALICE)).toMatchObject({ pending: false, unconfirmed: true });
  world.serve = world.directory.fetch;
  await client.update(ALICE, { keys: [key, await newKey()] });
  expect(await client.monitor(ALICE)).toMatchObject({ pending: true, unconfirmed: false });
});

test('an expired name gives no keys, and can be renewed or registered anew', async () => {
  const [world, [key, next]] = [await createWorld(), await newKeys(2)];
  const [alice, bob] = [world.client(), world.client()];
  const soon = () => new Date(Date.now() + 100_000);
  await alice.register(ALICE, { keys: [key], profile: { key: 'old' }, expires: soon() });
  await world.publish();
  await refused(bob.register(ALICE, { keys: [next] }), 'CONFLICT');
  pass(101);
  expect(await bob.lookup(ALICE)).toMatchObject({ status: 'expired', entry: undefined });
  await alice.update(ALICE, { keys: [key], expires: soon() });
  await world.publish();
  expect((await bob.lookup(ALICE)).entry).toMatchObject({ version: 2, registration: 1 });
  pass(101);
  await refused(bob.register(ALICE, { keys: [next] }), 'CONFLICT', /newest epoch/);
  await world.publish();
  await bob.register(ALICE, { keys: [next] });
  await world.publish();
  const { entry } = await world.client().lookup(ALICE);
  expect([entry.registration, entry.expires, fieldsOf(entry)]).toEqual([3, undefined, '']);
  await refused(alice.monitor(ALICE), 'UNEXPECTED_CHANGE');
});

test('invites and domains', async () => {
  const world = await createWorld({ invites: true, domains: ['*.Example.com', 'example.com'] });
  const keys = await newKeys(1);
  const register = (name, invite) => world.client().register(name, { keys, invite });
  const [any, forAlice] = [
    await world.directory.invite(),
    await world.directory.invite({ name: 'ALICE@example.com' }),
  ];
  await refused(register(ALICE), 'NOT_INVITED');
  await refused(register('bob@example.com', forAlice), 'NOT_INVITED');
  for (const name of ['bob', 'bob@badexample.com'])
    await refused(register(name, any), 'INVALID_INPUT', /domains/);
  await register(ALICE, forAlice);
  const results = await Promise.allSettled(
    ['a', 'b', 'c'].map((name) => register(`${name}@mail.example.com`, any)),
  );
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual([
    'ERR_PTK_NOT_INVITED',
    'ERR_PTK_NOT_INVITED',
    undefined,
  ]);
  await world.publish();
  await world.client().update(ALICE, { keys });
  expect(await world.directory.configure({ invites: false })).toMatchObject({
    domains: { length: 2 },
  });
  await register('bob@example.com');
});

test('bad arguments', async () => {
  const [world, key] = [await createWorld(), await newKey()];
  const register = (options) => world.client().register(ALICE, { keys: [key], ...options });
  const nested = (depth) => (depth ? { threshold: 1, of: [nested(depth - 1)] } : key);
  for (const [options, code] of [
    [{ keys: [] }, 'INVALID_KEY'],
    [{ keys: [key.toPublic()] }, 'INVALID_KEY'],
    [{ keys: [key, await newKey()] }, 'INVALID_INPUT'],
    [{ policy: await generateKey('X25519') }, 'INVALID_KEY'],
    [{ policy: [key] }, 'INVALID_INPUT'],
    [{ policy: { threshold: 257, of: [key] } }, 'INVALID_INPUT'],
    [{ policy: { threshold: 2, of: [key, key] } }, 'INVALID_INPUT'],
    [{ policy: nested(5) }, 'LIMIT'],
    [{ profile: { Key: '' } }, 'INVALID_INPUT'],
    [{ profile: { key: 1 } }, 'INVALID_INPUT'],
    [{ profile: { key: null } }, 'INVALID_INPUT'],
    [{ profile: new Map() }, 'INVALID_INPUT'],
    [{ profile: { key: new Uint8Array(2 ** 16 + 1) } }, 'LIMIT'],
    [{ expires: 1 }, 'INVALID_INPUT'],
    [{ expires: new Date(Number.NaN) }, 'INVALID_INPUT'],
    [{ fields: {} }, 'INVALID_INPUT'],
  ]) {
    await refused(register(options), code);
  }
  for (const realm of [
    { url: 'directory.test' },
    { id: 'ab' },
    { maxAge: -1 },
    { domains: [] },
    { witness: key },
  ]) {
    expect(() => world.client(realm)).toThrow(ptkError('INVALID_INPUT'));
  }
  expect(() => createClient({ realms: [{ url: URL }] })).toThrow(/state/);

  // The largest change fits in a request.
  const [old, next] = [await newKeys(32), await newKeys(32)];
  const all = (of) => ({
    threshold: 32,
    of: of.map((each) => ({
      threshold: 1,
      of: [{ threshold: 1, of: [{ threshold: 1, of: [each] }] }],
    })),
  });
  await register({ keys: old, policy: all(old), profile: { k: new Uint8Array(16_379) } });
  await world.publish();
  await world.client().transfer(ALICE, { keys: [...old, ...next], policy: all(next) });
});
