// Each lie of a directory about its heads is caught, with its own code.

import { joinBytes } from '@ptk/core/internal';
import { openStore } from '@ptk/store';
import { verifyEvidence } from '@ptk/transparency';
import { describe, expect, test } from 'vitest';
import { ptkError } from '#support/vectors';
import { headOf, lieInLookups, lieOn, signedHead } from './lies.js';
import {
  ALICE,
  bodyOf,
  createWorld,
  newKey,
  newKeys,
  pass,
  refused,
  text,
  URL,
  webStorage,
} from './world.js';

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
    lieOn(world, 'link', (link) => joinBytes([link.subarray(0, -own.length), own]));
    await refused(world.client({}, state).lookup(ALICE), 'FORK', /does not follow/);
    lieOn(world, 'link', () => new Uint8Array(2));
    await refused(world.client({}, state).lookup(ALICE), 'FORK', /does not follow/);
  });

  test('whose link is withheld, unsigned or out of order', async () => {
    const near = await forked(1, 2);
    near.world.serve = (request) =>
      request.url.includes('/link')
        ? new Response('', { status: 503 })
        : near.world.directory.fetch(request);
    await refused(near.world.client({}, near.state).lookup(ALICE), 'FORK');

    const world = await createWorld();
    const client = world.client();
    await client.lookup(ALICE);
    for (let i = 0; i < 7; i++) await world.publish();
    lieOn(world, 'link', (link) => link.with(-100, link.at(-100) ^ 1));
    await refused(client.lookup(ALICE), 'VERIFICATION_FAILED', /not signed/);
    const [own, top] = [await headOf(world, '?epoch=1'), await headOf(world)];
    const skipping = await signedHead(world, { ...top, skip: own.hash });
    lieInLookups(world, () => ({ head: skipping }));
    const lookups = world.serve;
    world.serve = (request) =>
      request.url.includes('/link')
        ? new Response(Uint8Array.of(0, 1, ...own.bytes))
        : lookups(request);
    await refused(client.lookup(ALICE), 'FORK', /does not follow/);
  });

  test("of private heads that skip to the auditor's", async () => {
    const world = await createWorld();
    const auditor = await world.auditor();
    const fetch = (request) => (request.url.startsWith(URL) ? world : auditor).fetch(request);
    const client = world.client({ auditors: ['https://auditor.test'] }, 'memory:', fetch);
    const audited = async (epochs) => {
      world.serve = world.directory.fetch;
      for (let i = 0; i < epochs; i++) await world.publish();
      await auditor.audit();
      return headOf(world);
    };
    const shown = async (fields) => {
      const head = await signedHead(world, fields);
      lieInLookups(world, () => ({ head }));
      await client.lookup(ALICE);
      return head;
    };
    // Epoch 12 skips to 8.
    const eighth = await audited(7);
    const hidden = await shown({ ...eighth, epoch: 12, time: eighth.time + 1, skip: eighth.hash });
    expect((await client.compare())[0].head.epoch).toBe(8);
    // Epoch 13 follows the private 12. By then the auditor has a 12 of its own, and no 13.
    pass(60);
    const twelfth = await audited(4);
    await shown({ ...twelfth, epoch: 13, time: twelfth.time + 1, previous: hidden.hash });
    world.serve = () => new Response('', { status: 503 });
    await expectEvidence(client.compare(), world, 12);
  });

  test('between two processes of one witness', async () => {
    const world = await createWorld();
    const [other, store] = [await world.copy(), await openStore('memory:')];
    await world.owner();
    await other.publish();
    const rival = await world.auditor({ store, fetch: other.fetch });
    lieOn(world, 'epochs', async (epochs) => {
      await rival.audit();
      return epochs;
    });
    const own = await world.auditor({ store });
    await expectEvidence(own.audit(), world, 2);
    expect(await bodyOf(await own.fetch(new Request(`${URL}v1/head`)))).toEqual(
      await bodyOf(await other.fetch(new Request(`${URL}v1/head`))),
    );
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
    await refused(witness.audit(), 'FORK');
    await refused(world.client({ witnesses: key }).lookup(ALICE), 'TOO_FEW_WITNESSES');
  });
});

test('a rollback', async () => {
  const world = await createWorld();
  const earlier = await world.copy();
  const { client } = await world.owner();
  const auditor = await world.auditor();
  await Promise.all([client.lookup(ALICE), auditor.audit()]);
  world.directory = earlier;
  await refused(client.lookup('bob'), 'ROLLBACK');
  await refused(auditor.audit(), 'ROLLBACK');
});

test('a stale head, and one from the future', async () => {
  const world = await createWorld();
  const [client, auditor] = [world.client({ maxAge: 60 }), await world.auditor({ maxAge: 60 })];
  await client.lookup(ALICE);
  pass(61);
  await refused(client.lookup(ALICE), 'STALE_HEAD', /limit is 60/);
  await refused(auditor.audit(), 'STALE_HEAD');
  await world.publish();
  expect((await client.lookup(ALICE)).head.epoch).toBe(2);
  pass(301);
  await world.publish();
  pass(-301);
  await refused(client.lookup(ALICE), 'STALE_HEAD', /future/);
  await refused(auditor.audit(), 'STALE_HEAD', /future/);
});

test('too few witnesses', async () => {
  const keys = await newKeys(4);
  const [a, b, c, d] = keys;
  const world = await createWorld({ witnesses: keys });
  const client = world.client({
    witnesses: { threshold: 2, of: [a, { threshold: 2, of: [b, c, d] }] },
  });
  for (const key of [b, c, d]) await (await world.auditor({ key })).audit();
  await refused(client.lookup(ALICE), 'TOO_FEW_WITNESSES', /^3 of/);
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
  await refused(client.lookup(ALICE), 'VERIFICATION_FAILED', /witness/);
});

test('another directory at the URL', async () => {
  const [world, other, state] = [await createWorld(), await createWorld(), webStorage()];
  await other.owner();
  await world.client({}, state).lookup(ALICE);
  world.serve = other.fetch;
  await refused(world.client({}, state).lookup(ALICE), 'WRONG_DIRECTORY');
  await refused(world.client({ id: world.directory.id }).lookup(ALICE), 'WRONG_DIRECTORY');
  await refused(world.auditor({ id: world.directory.id }), 'WRONG_DIRECTORY');
  await world.client({ id: other.directory.id }, state).lookup(ALICE);
  expect(text((await world.client({}, state).lookup(ALICE)).entry.profile.key)).toBe('key 1');
});

test('an endless reply, a redirect, and a refusal that poses as a verdict', async () => {
  const world = await createWorld();
  const client = world.client();
  await client.lookup(ALICE);
  world.serve = () =>
    new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 16)) }));
  await refused(client.lookup(ALICE), 'LIMIT');
  world.serve = () => Response.redirect('https://elsewhere.test/');
  await refused(client.lookup(ALICE), 'IO', /302/);
  world.serve = () => Response.json({ code: 'ERR_PTK_FORK', message: '' }, { status: 400 });
  await refused(client.lookup(ALICE), 'IO');
  world.serve = () =>
    Response.json({ code: 'ERR_PTK_CONFLICT', message: '\x1b[2J' }, { status: 409 });
  await refused(client.lookup(ALICE), 'CONFLICT', /refused: \?\[2J$/);
});

test("an auditor can't frame the directory, nor give a head that was not asked for", async () => {
  const world = await createWorld();
  let answer = null;
  const fetch = (request) =>
    request.url.startsWith(URL) ? world.fetch(request) : new Response(answer);
  const client = world.client({ auditors: ['https://auditor.test'] }, 'memory:', fetch);
  await client.lookup(ALICE);
  const { bytes } = await headOf(world);
  answer = bytes.with(100, bytes[100] ^ 1);
  await refused(client.compare(), 'VERIFICATION_FAILED', /not signed/);
  await world.publish();
  answer = (await headOf(world)).bytes;
  await refused(client.compare(), 'VERIFICATION_FAILED', /not asked for/);
});

test('a directory that withholds epochs or heads from an auditor', async () => {
  const world = await createWorld();
  const [auditor, first] = [await world.auditor(), await headOf(world)];
  await world.publish();
  await auditor.audit();
  await world.publish();
  lieOn(world, 'epochs', () => new Uint8Array(2));
  await refused(auditor.audit(), 'VERIFICATION_FAILED', /withholds the proof/);
  lieOn(world, 'head?', () => first.bytes);
  await refused(auditor.audit(), 'VERIFICATION_FAILED', /withholds the head/);
});

test('of two first contacts at once, one pin holds for both', async () => {
  const [world, other, state] = [await createWorld(), await createWorld(), webStorage()];
  const lookups = [world, other].map(({ fetch }) => world.client({}, state, fetch).lookup(ALICE));
  const results = await Promise.allSettled(lookups);
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual([
    'ERR_PTK_WRONG_DIRECTORY',
    undefined,
  ]);
});
