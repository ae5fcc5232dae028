// The master key of a store, under a passphrase or a key-encryption key.

import { parseBase64, randomBytes, toBase64, utf8ToBytes } from '@ptk/core';
import { decodeText, invalidKey } from '@ptk/core/internal';
import type { Reader } from '@ptk/store';
import { newerVersion } from './errors.js';
import type { RawAead } from './key-type.js';
import { assertFits, type Lock, type ProtectionName } from './protection.js';
import { withRandomNonce } from './types/nonce-aead.js';

export const MASTER = 'kms/master';

const VERSION = 1;
const MASTER_CONTEXT = utf8ToBytes('ptk kms 1 master');

/** The master key, and its record in the store. */
export interface Master {
  readonly record: Uint8Array;
  readonly cipher: RawAead;
}

export async function createMaster(lock: Lock): Promise<Master> {
  const key = randomBytes(32);
  const masterKey = toBase64(await lock.seal(key, MASTER_CONTEXT));
  const record = utf8ToBytes(
    JSON.stringify({ version: VERSION, protection: lock.name, masterKey }),
  );
  return { record, cipher: await withRandomNonce('aes-256-gcm', key) };
}

function parseMaster(record: Uint8Array): { protection: ProtectionName; sealed: Uint8Array } {
  let json: { version?: unknown; protection?: unknown; masterKey?: unknown } | undefined;
  try {
    json = JSON.parse(decodeText(record, 'utf-8') ?? '');
  } catch {
    // Refused below.
  }
  const { version, protection, masterKey } = json ?? {};
  if (Number.isInteger(version) && version !== VERSION) throw newerVersion('the KMS', version);
  const sealed = version === VERSION && typeof masterKey === 'string' && parseBase64(masterKey);
  if (
    sealed &&
    (protection === 'passphrase' || protection === 'kek' || protection === 'cleartext')
  ) {
    return { protection, sealed };
  }
  throw invalidKey("the store's master key is damaged; restore the store from a backup");
}

export async function openMaster(record: Uint8Array, lock: Lock): Promise<Master> {
  const { protection, sealed } = parseMaster(record);
  assertFits(lock, protection, 'the store');
  const key = await lock.open(sealed, MASTER_CONTEXT);
  return { record, cipher: await withRandomNonce('aes-256-gcm', key) };
}

/** Undefined if the store has no KMS yet. */
export async function protectionIn(store: Reader): Promise<ProtectionName | undefined> {
  const record = await store.get(MASTER);
  return record && parseMaster(record).protection;
}
