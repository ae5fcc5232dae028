// Which directory a URL is.

import { equalBytes, PtkError, toHex } from '@ptk/core';
import { failed } from '@ptk/core/internal';
import { blameRecord } from './errors.js';
import {
  FIRST_HEAD_SIZE,
  type Head,
  type Identity,
  parseHead,
  verifyFirstHead,
  verifyHead,
} from './protocol/heads.js';
import type { Remote } from './remote.js';
import { hexOf, recordOf, type State, storedBytes } from './state.js';

interface Pin {
  firstHead: string;
}

const isPin = recordOf({ firstHead: hexOf(FIRST_HEAD_SIZE) });

const identityOf = (firstHead: string): Promise<Identity> =>
  verifyFirstHead(storedBytes(firstHead)).catch(blameRecord('the pinned first head'));

async function fetchIdentity(remote: Remote, expected: Uint8Array | undefined): Promise<Identity> {
  const identity = await verifyFirstHead(await remote.get('first-head'));
  if (!expected || equalBytes(identity.id, expected)) return identity;
  throw new PtkError(
    'ERR_PTK_WRONG_DIRECTORY',
    `the directory at ${remote.url} is ${toHex(identity.id)}, and not ${toHex(expected)}; ` +
      'if you know that it was replaced, give the new id',
  );
}

const keyOf = (remote: Remote): string => `pins/${remote.url}`;

export async function pinnedAt(state: State, remote: Remote): Promise<Identity | undefined> {
  const { firstHead } = await state.get<Pin>(keyOf(remote), isPin);
  return firstHead === undefined ? undefined : identityOf(firstHead);
}

/** The pinned directory, or else the first that answers. An `id` replaces the pin. */
export async function identify(state: State, remote: Remote, id: Uint8Array | undefined) {
  const pinned = await pinnedAt(state, remote);
  if (pinned && (!id || equalBytes(pinned.id, id))) return pinned;
  const found = toHex((await fetchIdentity(remote, id)).bytes);
  const pin = await state.update<Pin>(keyOf(remote), isPin, (old) => ({
    firstHead: id ? found : (old.firstHead ?? found),
  }));
  return identityOf(pin.firstHead as string);
}

/** Like `verifyHead`, but it says so if another directory has taken the URL. */
export function verifyHeadFrom(remote: Remote, identity: Identity, head: Head): Promise<Head> {
  return verifyHead(identity, head).catch(async (error) => {
    await fetchIdentity(remote, identity.id).catch((other) => {
      if (other.code === 'ERR_PTK_WRONG_DIRECTORY') throw other;
    });
    throw error;
  });
}

/** The verified head of `epoch`, or the newest if that is older. */
export async function fetchHead(remote: Remote, identity: Identity, epoch?: number): Promise<Head> {
  const bytes = await remote.get(epoch === undefined ? 'head' : `head?epoch=${epoch}`);
  const head = await verifyHeadFrom(remote, identity, parseHead(bytes, identity.id));
  if (epoch === undefined || head.epoch <= epoch) return head;
  throw failed(`${remote.url} gave a head that was not asked for`);
}

export const rolledBack = (shown: number, known: number): PtkError =>
  new PtkError(
    'ERR_PTK_ROLLBACK',
    `the directory shows epoch ${shown}, after it showed ${known}; it has lost or hidden the newer ones`,
  );
