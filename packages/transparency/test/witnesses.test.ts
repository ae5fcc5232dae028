import { describe, expect, test } from 'vitest';
import { ALICE, createWorld, newKey, newKeys, refused, URL, webStorage } from './world.js';

describe('witnesses', () => {
  test('a client gets the newest epoch that its quorum has signed', async () => {
    const keys = await newKeys(3);
    const world = await createWorld({ witnesses: keys });
    const { client: alice, key } = await world.owner();
    const witnesses = await Promise.all(keys.map((key) => world.auditor({ key })));
    for (const witness of witnesses) {
      await witness.audit();
      await alice.update(ALICE, { keys: [key] });
      await world.publish();
    }
    const versions = [1, 2, 3].map(
      async (threshold) =>
        (await world.client({ witnesses: { threshold, of: keys } }).lookup(ALICE)).entry.version,
    );
    expect(await Promise.all(versions)).toEqual([3, 2, 1]);
  });

  test('a head seen without them is not taken for a rollback, and former ones are dropped', async () => {
    const [first, second] = await newKeys(2);
    const [world, state] = [await createWorld({ witnesses: [first] }), webStorage()];
    await (await world.auditor({ key: first })).audit();
    await world.publish();
    await world.client({}, state).lookup(ALICE);
    await refused(world.client({ witnesses: first }, state).lookup(ALICE), 'TOO_FEW_WITNESSES');
    await world.directory.configure({ witnesses: [second] });
    await (await world.auditor({ key: second })).audit();
    expect(await world.store.get('directory/witnessed')).toHaveLength(40);
  });

  test('signatures that were refused are sent again, and false ones are not kept', async () => {
    const [world, key] = [await createWorld(), await newKey()];
    for (let i = 0; i < 300; i++) await world.publish();
    const witness = await world.auditor({ key });
    await refused(witness.audit(), 'INVALID_INPUT', /not among/);
    await world.directory.configure({ witnesses: [key] });
    await witness.audit();
    const forged = Uint8Array.of(
      ...key.publicKey,
      0,
      0,
      0,
      0,
      0,
      0,
      1,
      45,
      0,
      1,
      ...new Uint8Array(64),
    );
    expect((await (await world.post('cosignatures', forged)).json()).message).toMatch(
      /epoch 301 does not hold/,
    );
    expect((await world.client({ witnesses: key }).lookup(ALICE)).head.epoch).toBe(301);
  });

  test('a client agrees with an auditor that is behind, level or ahead', async () => {
    const world = await createWorld();
    const auditor = await world.auditor();
    const fetch = (request) => (request.url.startsWith(URL) ? world : auditor).fetch(request);
    const client = world.client({ auditors: ['https://auditor.test'] }, 'memory:', fetch);
    const agreed = async () => (await client.compare())[0].head.epoch;
    await auditor.audit();
    await (await world.owner(5)).client.lookup(ALICE);
    await client.lookup(ALICE);
    expect(await agreed()).toBe(1);
    await Promise.all([auditor.audit(), auditor.audit()]);
    expect(await agreed()).toBe(6);
    await world.publish();
    await auditor.audit();
    expect(await agreed()).toBe(6);
  });
});
