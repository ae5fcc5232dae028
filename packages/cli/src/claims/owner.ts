// An owner's file: a store, so that a change is whole and two commands can't fork the chain.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Flags } from '@oclif/core';
import { equalBytes } from '@ptk/core';
import { openStore, type Transaction } from '@ptk/store';
import { importOwner, type Owner } from '@ptk/transparency/claimchain';
import { usageError } from '../errors.js';
import { json } from '../flags.js';
import { inUse } from '../io/out-file.js';

const PREFIX = 'claims/owner/';

/** Half of the most that a store takes in one value. */
const PIECE = 2 ** 23;

export const ownerFlags = {
  owner: Flags.string({
    description: "The owner's file, with the secret keys, the claims and the chain.",
    helpValue: 'PATH',
    required: true,
  }),
  json,
};

async function save({ list, put, delete: remove }: Transaction, state: Uint8Array): Promise<void> {
  for (const { key } of await list({ prefix: PREFIX })) await remove(key);
  for (let i = 0; i * PIECE < state.length; i++) {
    await put(PREFIX + `${i}`.padStart(4, '0'), state.subarray(i * PIECE, (i + 1) * PIECE));
  }
}

async function inTransaction<T>(
  path: string,
  create: boolean,
  work: (transaction: Transaction) => Promise<T>,
) {
  inUse.add(path);
  const store = await openStore(resolve(path), { create });
  try {
    return await store.transaction(work);
  } finally {
    await store.close();
  }
}

export function saveNewOwner(path: string, owner: Owner): Promise<void> {
  const exists = () => usageError(`${path} exists; choose another name`);
  if (existsSync(path)) throw exists();
  return inTransaction(path, true, async (transaction) => {
    if ((await transaction.list({ limit: 1 })).length > 0) throw exists();
    await save(transaction, owner.exportSecret());
  });
}

/** What `work` changed is on the disk before its result is returned. */
export function withOwner<T>(path: string, work: (owner: Owner) => T | Promise<T>): Promise<T> {
  if (!existsSync(path)) throw usageError(`there is no file ${path}; make one with claims init`);
  return inTransaction(path, false, async (transaction) => {
    const pieces = await transaction.list({ prefix: PREFIX });
    if (pieces.length === 0) throw usageError(`${path} is not an owner's file, from claims init`);
    const before = Buffer.concat(pieces.map(({ value }) => value));
    const owner = await importOwner(before);
    const result = await work(owner);
    const after = owner.exportSecret();
    if (!equalBytes(before, after)) await save(transaction, after);
    return result;
  });
}
