// Takes changes in. The costly checks run outside the lock, and the changes that wait together
// share one commit.

import { equalBytes, PtkError, randomBytes } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import type { Transaction } from '@ptk/store';
import { conflict, damaged } from '../errors.js';
import {
  type Change,
  checkAuthorized,
  commitmentOf,
  hasExpired,
  indexOf,
  readChange,
  vrfInput,
} from '../protocol/changes.js';
import { type Addition, MAX_CHANGES, writeAdditions } from '../protocol/epochs.js';
import { checkDomain } from '../protocol/names.js';
import { makePromise } from '../protocol/promises.js';
import { parse } from '../wire.js';
import type { Context } from './context.js';
import { spendInvite } from './invites.js';
import {
  KEYS,
  listVersions,
  padded,
  parseVersion,
  putChecked,
  putProgress,
  type StoredVersion,
  writeVersion,
} from './records.js';
import { getSettings, type Settings } from './settings.js';

interface Checked extends Addition, Pick<StoredVersion, 'vrfProof' | 'opening'> {
  readonly change: Change;
  readonly invite: Uint8Array;
}

/** The epoch that will have the change, or why none will. */
type Outcome = number | PtkError;

const changeOf = ({ change }: StoredVersion): Change =>
  parse(change, 'a stored change', damaged, readChange);

/** For a change whose version is there already. Sending it again is harmless. */
function repeated(change: Change, stored: StoredVersion): Outcome {
  return equalBytes(changeOf(stored).hash, change.hash) ? stored.epoch : taken(change);
}

const taken = ({ name, version, action }: Change): PtkError =>
  conflict(
    action === 'register'
      ? `${name} is taken`
      : `${name} has a version ${version} already; wait until a lookup shows it, and make the change anew`,
  );

/** What it reads never changes, so its verdict still holds under the lock. */
async function check(
  context: Context,
  change: Change,
  invite: Uint8Array,
): Promise<Checked | Outcome> {
  const { store, identity, heads } = context;
  const { name, version } = change;
  if (!equalBytes(change.id, identity.id)) return invalid('the change is for another directory');
  const nearby = await listVersions(store, name, Math.max(1, version - 1), 3);
  const [stored, same, later] = version === 1 ? [undefined, ...nearby] : nearby;
  if (same) return later ? taken(change) : repeated(change, same);
  if (version > 1 && !stored) return conflict(`${name} has no version ${version - 1}`);

  const newest = await heads.get((await heads.progress()).epoch);
  if (stored && stored.epoch > newest.epoch) {
    return conflict(
      `${name} has a change that waits for epoch ${stored.epoch}; try again after it`,
    );
  }
  const before = stored && changeOf(stored);
  if (before && change.action === 'register' && !hasExpired(before, newest.time)) {
    return conflict(`${name} is taken, and had not expired at the newest epoch`);
  }
  await checkAuthorized(change, before, newest.time);
  const { proof, output } = await context.prove(vrfInput(identity.id, name, version));
  const opening = randomBytes(32);
  const commitment = commitmentOf(opening, change.bytes);
  return { change, invite, opening, commitment, vrfProof: proof, index: indexOf(output) };
}

async function mayRegister(
  transaction: Transaction,
  settings: Settings,
  { change, invite }: Checked,
) {
  const refusal = checkDomain(change.name, settings.domains);
  if (refusal) return refusal;
  return settings.invites ? spendInvite(transaction, invite, change.name) : undefined;
}

async function commit(transaction: Transaction, { heads }: Context, batch: readonly Checked[]) {
  const { epoch: last, queued } = await heads.progress(transaction);
  const settings = await getSettings(transaction);
  const accepted: Addition[] = [];

  async function admit(checked: Checked): Promise<Outcome> {
    const { change } = checked;
    const key = KEYS.version(change.name, change.version);
    const stored = await transaction.get(key);
    if (stored) return repeated(change, parseVersion(stored));
    if (queued + accepted.length >= MAX_CHANGES) {
      return new PtkError('ERR_PTK_LIMIT', 'the next epoch is full; try again after it');
    }
    const refusal =
      change.action === 'register' && (await mayRegister(transaction, settings, checked));
    if (refusal) return refusal;
    await transaction.put(key, writeVersion({ ...checked, epoch: last + 1, change: change.bytes }));
    accepted.push(checked);
    return last + 1;
  }

  const outcomes: Outcome[] = [];
  for (const checked of batch) outcomes.push(await admit(checked));
  if (accepted.length > 0) {
    await putChecked(transaction, KEYS.queue + padded(queued, 5), writeAdditions(accepted));
    await putProgress(transaction, { epoch: last, queued: queued + accepted.length });
  }
  return outcomes;
}

/** The function returns a promise of inclusion once the change is on the disk. */
export function createAcceptor(context: Context): (request: Uint8Array) => Promise<Uint8Array> {
  let open: { batch: Checked[]; outcomes: Promise<Outcome[]> } | undefined;

  function start(): NonNullable<typeof open> {
    const batch: Checked[] = [];
    const close = (): void => {
      if (open?.batch === batch) open = undefined;
    };
    const outcomes = context.store.transaction(async (transaction) => {
      // A store may call at once, before the first change is in the batch.
      await null;
      close();
      return commit(transaction, context, batch);
    });
    return { batch, outcomes: outcomes.finally(close) };
  }

  async function enqueue(checked: Checked): Promise<Outcome> {
    open ??= start();
    const { batch, outcomes } = open;
    const place = batch.push(checked) - 1;
    return (await outcomes)[place] as Outcome;
  }

  return async (request) => {
    const { invite, change } = parse(request, 'the change', invalid, (reader) => ({
      invite: reader.take(reader.u8()),
      change: readChange(reader),
    }));
    const checked = await check(context, change, invite);
    const outcome =
      typeof checked === 'number' || checked instanceof PtkError ? checked : await enqueue(checked);
    if (outcome instanceof PtkError) throw outcome;
    return makePromise(context.signer, change.hash, await context.heads.get(outcome - 1));
  };
}
