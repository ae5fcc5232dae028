// Single-use invites. The store has only their hashes.
import { equalBytes, PtkError, randomBytes, toHex, utf8ToBytes } from '@ptk/core';
import type { Store, Transaction } from '@ptk/store';
import { H, L } from '../wire.js';
import { KEYS } from './records.js';

const keyOf = (invite: Uint8Array): string => KEYS.invite(toHex(H(L('invite'), invite)));

/** For one normalised name, or for any if that is empty. */
export async function createInvite(store: Store, name: string): Promise<string> {
  const invite = toHex(randomBytes(16));
  await store.transaction(({ put }) => put(keyOf(utf8ToBytes(invite)), utf8ToBytes(name)));
  return invite;
}

/** Uses the invite up, or returns why it can't be used. */
export async function spendInvite(transaction: Transaction, invite: Uint8Array, name: string) {
  const key = keyOf(invite);
  const invited = await transaction.get(key);
  if (invited && (invited.length === 0 || equalBytes(invited, utf8ToBytes(name)))) {
    await transaction.delete(key);
    return undefined;
  }
  const problem =
    invite.length === 0
      ? 'registering here takes an invite'
      : 'the invite is unknown, used, or for another name';
  return new PtkError('ERR_PTK_NOT_INVITED', problem);
}
