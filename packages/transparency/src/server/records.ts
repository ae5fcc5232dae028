// The directory in a store. The format is in docs/transparency-server.md.
import { equalBytes, utf8ToBytes } from '@ptk/core';
import { joinBytes } from '@ptk/core/internal';
import type { Reader as Source, Transaction } from '@ptk/store';
import { damaged } from '../errors.js';
import type { Version } from '../protocol/lookups.js';
import { VRF_PROOF_SIZE } from '../vrf.js';
import { H, L, parse, type Reader, u32, u64, vec8 } from '../wire.js';

export const padded = (number: number, digits = 16): string => `${number}`.padStart(digits, '0');

export const KEYS = {
  settings: 'directory/settings',
  progress: 'directory/progress',
  queue: 'directory/queue/',
  witnessed: 'directory/witnessed',
  head: (epoch: number) => `directory/heads/${padded(epoch)}`,
  append: (epoch: number) => `directory/appends/${padded(epoch)}`,
  cosignatures: (epoch: number) => `directory/cosignatures/${padded(epoch)}`,
  tile: (epoch: number, prefix: string) => `directory/tiles/${padded(epoch)}/${prefix}`,
  invite: (hash: string) => `directory/invites/${hash}`,
  // No name has a space.
  versions: (name: string) => `directory/names/${name} `,
  version: (name: string, version: number) => KEYS.versions(name) + padded(version, 5),
};

async function required(source: Source, key: string): Promise<Uint8Array> {
  const bytes = await source.get(key);
  if (!bytes) throw damaged(`${key} is missing`);
  return bytes;
}

export const getRecord = async <T>(source: Source, key: string, read: (reader: Reader) => T) =>
  parse(await required(source, key), key, damaged, read);

// What the next head is made from has a checksum, since a wrong head can't be taken back.
const checksum = (key: string, bytes: Uint8Array): Uint8Array =>
  H(L('record'), vec8(utf8ToBytes(key)), bytes).subarray(0, 8);

export const putChecked = (transaction: Transaction, key: string, bytes: Uint8Array) =>
  transaction.put(key, joinBytes([bytes, checksum(key, bytes)]));

export function checked(key: string, record: Uint8Array): Uint8Array {
  const bytes = record.subarray(0, -8);
  if (equalBytes(record.subarray(-8), checksum(key, bytes))) return bytes;
  throw damaged(`${key} has the wrong checksum`);
}

export const getChecked = async <T>(source: Source, key: string, read: (reader: Reader) => T) =>
  parse(checked(key, await required(source, key)), key, damaged, read);

export interface Progress {
  /** The newest. */
  readonly epoch: number;
  /** How many changes wait for the next. */
  readonly queued: number;
}

export const getProgress = (source: Source): Promise<Progress> =>
  getChecked(source, KEYS.progress, (reader) => ({ epoch: reader.u64(), queued: reader.u32() }));

export const putProgress = (transaction: Transaction, { epoch, queued }: Progress) =>
  putChecked(transaction, KEYS.progress, joinBytes([u64(epoch), u32(queued)]));

/** Its epoch is the promised one, which may be yet to come. It never changes. */
export interface StoredVersion extends Omit<Version<Uint8Array>, 'time'> {
  readonly index: Uint8Array;
}

export const writeVersion = ({ epoch, index, vrfProof, opening, change }: StoredVersion) =>
  joinBytes([u64(epoch), index, vrfProof, opening, u32(change.length), change]);

export const parseVersion = (bytes: Uint8Array): StoredVersion =>
  parse(bytes, 'the record of a name', damaged, (reader) => ({
    epoch: reader.u64(),
    index: reader.take(32),
    vrfProof: reader.take(VRF_PROOF_SIZE),
    opening: reader.take(32),
    change: reader.take(reader.u32()),
  }));

export async function listVersions(source: Source, name: string, from: number, limit: number) {
  const range = { prefix: KEYS.versions(name), after: KEYS.version(name, from - 1), limit };
  return (await source.list(range)).map(({ value }) => parseVersion(value));
}
