import { openDirectory } from '@ptk/transparency/server';
import { utf8 } from '#support/vectors';
import { parseChange, signChange } from '../dist/client/changes.js';
import { commitmentOf, indexOf, vrfInput, writeChange } from '../dist/protocol/changes.js';
import { writeAdditions } from '../dist/protocol/epochs.js';
import { parseHead, readBody, signHead, writeBody } from '../dist/protocol/heads.js';
import { parseReply, writeReply } from '../dist/protocol/lookups.js';
import {
  checked,
  getProgress,
  KEYS,
  putChecked,
  putProgress,
  writeVersion,
} from '../dist/server/records.js';
import { parse } from '../dist/wire.js';
import { ALICE, bodyOf } from './world.js';

export function lieOn(world, route, lie) {
  world.serve = async (request) => {
    const response = await world.directory.fetch(request);
    return request.url.includes(`/v1/${route}`)
      ? new Response(await lie(await bodyOf(response)))
      : response;
  };
}

export const lieInLookups = (world, lie) =>
  lieOn(world, 'lookup', async (bytes) => {
    const reply = parseReply(bytes, world.directory.id);
    const { versions, ...rest } = { ...reply, ...(await lie(reply)) };
    return writeReply({
      ...rest,
      versions: versions.map((each) => ({ ...each, change: each.change.bytes })),
    });
  });

/** `change` with other fields, signed by `keys`. */
export const forged = async (change, fields, keys) =>
  parseChange(await signChange(writeChange({ ...change, ...fields }, []), keys));

/** Puts a change into the next epoch, past every check. */
export async function force(world, change) {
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
    await putChecked(
      transaction,
      `${KEYS.queue}x${queued}`,
      writeAdditions([{ index, commitment: commitmentOf(opening, change.bytes) }]),
    );
    await putProgress(transaction, { epoch, queued: queued + 1 });
  });
  await world.publish();
}

/** The next epoch builds on an empty tree, under a head that follows from the last. */
export async function dropAll(world) {
  const { store, kms } = world;
  await store.transaction(async (transaction) => {
    const key = KEYS.head((await getProgress(transaction)).epoch);
    await putChecked(transaction, key, checked(key, await transaction.get(key)).fill(0, -8));
    for (const { key } of await transaction.list({ prefix: 'directory/names/' }))
      await transaction.delete(key);
  });
  world.directory = await openDirectory({ store, kms });
}

export const nextChange = async (world, options = {}) =>
  parseChange(await world.client().prepare(ALICE, { action: 'update', ...options }));

export const EVIL = { profile: { key: utf8('evil') } };

/** A head with any body, under the directory's signature. */
export async function signedHead(world, fields) {
  const body = parse(writeBody(fields), '', Error, (reader) =>
    readBody(reader, world.directory.id),
  );
  return signHead({ sign: (message) => world.kms.sign('directory-signing', message) }, body);
}

export const headOf = async (world, query = '') =>
  parseHead(await bodyOf(await world.get(`head${query}`)), world.directory.id);
