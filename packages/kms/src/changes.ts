// The changes to a keyset. Each gives a new one.

import { randomBytes } from '@ptk/core';
import { bytesToInteger, invalid, invalidKey, unsupported } from '@ptk/core/internal';
import { materialOf } from './entry.js';
import { about } from './errors.js';
import type { KeyData, KeyRecord, Status } from './formats/keyset.js';
import type { Template } from './key-type.js';
import { Keyring } from './keyring.js';
import type { Registry } from './registry.js';
import { PTK } from './types/common.js';

/**
 * Tink for Go refuses a keyset in which a key has no data, or has the empty data of a type that it
 * knows. Every Tink carries a type that it does not know.
 */
const DESTROYED: KeyData = {
  typeUrl: `${PTK}DestroyedKey`,
  value: new Uint8Array(),
  material: 'REMOTE',
};

/** Below 2^31, since some readers hold an id in a signed integer. */
function freshId(taken: readonly KeyRecord[]): number {
  const id = Number(bytesToInteger(randomBytes(4), 'big-endian') >> 1n);
  return id === 0 || taken.some((key) => key.id === id) ? freshId(taken) : id;
}

/** A key that has been seen to load. With `imported`, it has that secret. */
export async function createKey(
  registry: Registry,
  wanted: string | Template,
  taken: readonly KeyRecord[],
  imported?: { secret: object | string | Uint8Array },
): Promise<KeyRecord> {
  const { template, type } = registry.resolve(wanted);
  const { typeUrl, value: format, prefix } = template;
  try {
    const value = await (imported
      ? type.import?.(format, imported.secret)
      : type.generate?.(format));
    if (!value) throw unsupported(`its type has no ${imported ? 'import' : 'generate'}`);
    await type.load(new Uint8Array(value));
    const data = { typeUrl, value: new Uint8Array(value), material: materialOf(type) };
    return { data, status: 'ENABLED', id: freshId(taken), prefix };
  } catch (error) {
    throw about('the new key', error);
  }
}

export async function add(ring: Keyring, template: string | Template): Promise<Keyring> {
  const { registry, record } = ring;
  if (ring.primary.type && ring.primary.isPublic) {
    throw invalidKey('this is a public keyset; add the key to the secret one');
  }
  const { type } = registry.resolve(template);
  ring.for(type.purpose);
  // This is all that shows of the purpose of an unknown type.
  const { material = 'REMOTE' } = ring.primary.record.data ?? {};
  if (material.includes('SYMMETRIC') && material !== materialOf(type)) {
    throw invalidKey('the primary is another kind of key; a keyset serves one purpose');
  }
  const key = await createKey(registry, template, record.keys);
  return new Keyring({ ...record, keys: [...record.keys, key] }, registry);
}

export function promote(ring: Keyring, id: number): Keyring {
  ring.getEnabled(id);
  return new Keyring({ ...ring.record, primaryKeyId: id }, ring.registry);
}

export function setStatus(ring: Keyring, id: number, status: Status): Keyring {
  const { record } = ring.get(id);
  if (id === ring.record.primaryKeyId && status !== 'ENABLED') {
    throw invalid(
      `key ${id} is the primary, and can't be ${status.toLowerCase()}; rotate, or promote another key first`,
    );
  }
  if (record.status === 'DESTROYED' && status !== 'DESTROYED') {
    throw invalid(`key ${id} is destroyed`);
  }
  const changed = { ...record, status, data: status === 'DESTROYED' ? DESTROYED : record.data };
  const keys = ring.record.keys.map((key) => (key === record ? changed : key));
  return new Keyring({ ...ring.record, keys }, ring.registry);
}

/** Before a keyset is stored: a key that is newly enabled or promoted must load, and fit the others. */
export async function checkChange(before: Keyring | undefined, after: Keyring): Promise<void> {
  const wereEnabled = new Set(before?.enabled.map(({ record }) => record.id));
  const isPromoted = after.record.primaryKeyId !== before?.record.primaryKeyId;
  const fresh = after.enabled.filter(
    (entry) =>
      entry.type && (!wereEnabled.has(entry.record.id) || (isPromoted && entry === after.primary)),
  );
  if (fresh[0]?.type) after.for(fresh[0].type.purpose);
  for (const entry of fresh) await entry.check();
}

export function toPublic(ring: Keyring): Keyring {
  const keys = ring.entries.map((entry) => ({
    ...entry.record,
    data: entry.record.status === 'DESTROYED' ? DESTROYED : entry.publicData(),
  }));
  return new Keyring({ ...ring.record, keys }, ring.registry);
}

/** The template of the primary key, for a rotation that names none. */
export function templateOf({ primary: { type, record, isPublic } }: Keyring): Template {
  const { data, prefix } = record;
  if (type && isPublic) {
    throw invalidKey('this is a public keyset; rotate the secret one');
  }
  if (!data || !type?.formatOf) throw invalid("name a template: the primary key's type gives none");
  try {
    const value = type.formatOf(new Uint8Array(data.value));
    // Nothing reads the prefix of a streaming key.
    const kept = type.purpose === 'streaming-aead' ? 'RAW' : (prefix as Template['prefix']);
    return { typeUrl: type.typeUrl, value, prefix: kept };
  } catch (error) {
    throw about(`key ${record.id}`, error);
  }
}
