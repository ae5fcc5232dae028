// The record of spent tokens. Its format is in docs/privacy-pass.md.

import { toHex } from '@ptk/core';
import { failed, invalid } from '@ptk/core/internal';
import type { Reader, Store } from '@ptk/store';
import type { Token } from '../token.js';
import { type TokenKey, tokenKeyId } from '../token-key.js';

/** The value of every entry. An entry counts whatever its value, so a later version stays spent. */
const VERSION = Uint8Array.of(1);
const PAGE_SIZE = 1000;

const spentPrefix = (keyId: Uint8Array): string => `privacypass/spent/${toHex(keyId)}/`;
const retiredEntry = (keyId: Uint8Array): string => `privacypass/retired/${toHex(keyId)}`;

export function assertStore(store: Store): void {
  if (typeof store?.transaction !== 'function') throw invalid('store must come from openStore');
}

export const isRetired = async (reader: Reader, keyId: Uint8Array): Promise<boolean> =>
  (await reader.get(retiredEntry(keyId))) !== undefined;

export async function spend(store: Store, { tokenKeyId, nonce }: Token): Promise<void> {
  const entry = spentPrefix(tokenKeyId) + toHex(nonce);
  await store.transaction(async (transaction) => {
    if (await isRetired(transaction, tokenKeyId)) throw failed('the token is of a retired key');
    if (await transaction.get(entry)) throw failed('the token is spent');
    await transaction.put(entry, VERSION);
  });
}

/**
 * Refuses the key's tokens for good, at every origin on this store, and then deletes the record of
 * its spent ones. Returns how many that were. If it is cut off, call it again.
 */
export async function retireKey(store: Store, key: TokenKey): Promise<number> {
  assertStore(store);
  const keyId = tokenKeyId(key);
  await store.transaction((transaction) => transaction.put(retiredEntry(keyId), VERSION));
  for (let total = 0; ; ) {
    const count = await store.transaction(async (transaction) => {
      const entries = await transaction.list({ prefix: spentPrefix(keyId), limit: PAGE_SIZE });
      for (const entry of entries) await transaction.delete(entry.key);
      return entries.length;
    });
    total += count;
    if (count < PAGE_SIZE) return total;
  }
}
