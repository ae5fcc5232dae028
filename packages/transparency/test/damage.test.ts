// A party whose own records are damaged says so. It blames no one else, and signs nothing on them.
import { openStore } from '@ptk/store';
import { expect, test } from 'vitest';
import { utf8 } from '#support/vectors';
import { u64 } from '../dist/wire.js';
import { ALICE, createWorld, newKey, refused, text, webStorage } from './world.js';

const otherDigit = (before) => (record) =>
  record.replace(new RegExp(`(?<=${before}).`), (digit) => (digit === '0' ? '1' : '0'));

test.each([
  ['pins/', () => '{"format":1}'],
  ['pins/', (record) => record.replace('firstHead', 'firstHeat')],
  ['pins/', otherDigit('"firstHead":".{100}')],
  ['/head', () => '{"format":1}'],
  ['/head', otherDigit('"head":".{100}')],
  ['/names/', (record) => record.replace('watch', 'watcj')],
  ['/names/', (record) => record.replaceAll('"version":1', '"version":0')],
  ['/names/', (record) => record.replaceAll('"registration":1', '"registration":null')],
  ['/watched', () => '{"format":1,"names":[1]}'],
])("a client's %s (%#)", async (part, damage) => {
  const [world, state] = [await createWorld(), webStorage()];
  await world.owner();
  await world.client({}, state).monitor(ALICE);
  const key = [...state.items.keys()].find((each) => each.includes(part));
  state.items.set(key, damage(state.items.get(key)));
  await refused(world.client({}, state).monitor(ALICE), 'IO', /damaged/);
});

test.each([
  ['"invites"', '"invitez"'],
  ['true', '0'],
  ['["*"]', 'null'],
  ['[]', '"00"'],
])("a directory's settings, with %s as %s", async (right, wrong) => {
  const world = await createWorld({ invites: true });
  const settings = text(await world.store.get('directory/settings')).replace(right, wrong);
  await world.store.transaction(({ put }) => put('directory/settings', utf8(settings)));
  await refused(world.directory.configure(), 'IO', /damaged/);
  await refused(world.client().register(ALICE, { keys: [await newKey()] }), 'IO');
});

async function audited() {
  const [key, store] = [await newKey(), await openStore('memory:')];
  const world = await createWorld({ witnesses: [key] });
  const fork = await world.copy();
  await world.owner(2);
  await (await world.auditor({ store })).audit();
  const prefix = (await store.list({ prefix: 'auditor/' }))[0].key.replace('heads/1', '');
  const get = (name) => store.get(prefix + name);
  const put = (name, value) => store.transaction(({ put }) => put(prefix + name, value));
  const witness = await world.auditor({ store, key });
  return { world, fork, get, put, witness, key };
}

test.each([
  ['heads/1', async (get) => (await get('heads/1')).fill(0, 100, 110)],
  ['heads/3', async (get) => (await get('heads/3')).fill(0, 100, 110)],
  ['heads/1', (get) => get('heads/2')],
  ['newest', () => u64(9)],
  ['delivered/', () => u64(9)],
])("a witness's %s (%#)", async (name, damage) => {
  const { get, put, witness, key } = await audited();
  const suffix = name === 'delivered/' ? Buffer.from(key.publicKey).toString('hex') : '';
  await put(name + suffix, await damage(get));
  await refused(witness.audit(), 'IO', /damaged/);
});

test('a witness whose counter went back replaces no head', async () => {
  const { world, fork, get, put, witness } = await audited();
  const before = await get('heads/2');
  await put('newest', u64(1));
  await fork.publish();
  world.directory = fork;
  await refused(witness.audit(), 'FORK');
  expect(await get('heads/2')).toEqual(before);
});
