// tink.proto: Keyset and EncryptedKeyset, in binary.

import { invalidKey } from '@ptk/core/internal';
import type { Prefix } from '../key-type.js';
import { message } from '../proto.js';

export type Status = 'ENABLED' | 'DISABLED' | 'DESTROYED';

/** Each in the order of its numbers. */
export const STATUSES = ['UNKNOWN_STATUS', 'ENABLED', 'DISABLED', 'DESTROYED'] as const;
export const PREFIXES = [
  'UNKNOWN_PREFIX',
  'TINK',
  'LEGACY',
  'RAW',
  'CRUNCHY',
  'WITH_ID_REQUIREMENT',
] as const;
export const MATERIALS = [
  'UNKNOWN_KEYMATERIAL',
  'SYMMETRIC',
  'ASYMMETRIC_PRIVATE',
  'ASYMMETRIC_PUBLIC',
  'REMOTE',
] as const;

export interface KeyData {
  readonly typeUrl: string;
  readonly value: Uint8Array;
  readonly material: (typeof MATERIALS)[number];
}

export interface KeyRecord {
  /** Tink for Java leaves it out of a destroyed key. */
  readonly data: KeyData | undefined;
  readonly status: Status;
  readonly id: number;
  /** The last is for post-quantum types, which ptk only carries. */
  readonly prefix: Prefix | 'WITH_ID_REQUIREMENT';
}

export interface KeysetRecord {
  readonly primaryKeyId: number;
  readonly keys: readonly KeyRecord[];
}

export const MAX_SIZE = 2 ** 24;

const KeyDataMessage = message(
  'keyset',
  { typeUrl: [1, 'string'], value: [2, 'bytes'], material: [3, 'uint32'] },
  'closed',
);
const KeyMessage = message(
  'keyset',
  { data: [1, 'bytes'], status: [2, 'uint32'], id: [3, 'uint32'], prefix: [4, 'uint32'] },
  'closed',
);
const KeysetMessage = message(
  'keyset',
  { primaryKeyId: [1, 'uint32'], keys: [2, 'repeated bytes'] },
  'closed',
);
const EncryptedMessage = message(
  'encrypted keyset',
  { ciphertext: [2, 'bytes'], keysetInfo: [3, 'bytes'] },
  'closed',
);

/** A key with its enums as numbers, which is what both encodings are read into. */
export interface NumberedKey {
  readonly data: { typeUrl: string; value: Uint8Array; material: number } | undefined;
  readonly status: number;
  readonly id: number;
  readonly prefix: number;
}

export function toKeyRecord({ data, status, id, prefix }: NumberedKey): KeyRecord {
  function named<T>(what: string, names: readonly T[], number: number, least = 1): T {
    const name = number < least ? undefined : names[number];
    if (name === undefined) throw invalidKey(`key ${id} has an unknown ${what}`);
    return name;
  }
  // In binary, data with nothing in it is written as no data.
  const hasData = data && (data.typeUrl !== '' || data.value.length > 0 || data.material !== 0);
  return {
    data: hasData
      ? { ...data, material: named('kind of material', MATERIALS, data.material, 0) }
      : undefined,
    status: named('status', STATUSES, status) as Status,
    id,
    prefix: named('prefix', PREFIXES, prefix) as Prefix,
  };
}

export function decodeKeyset(bytes: Uint8Array): KeysetRecord {
  const { primaryKeyId, keys } = KeysetMessage.decode(bytes);

  return {
    primaryKeyId,
    keys: keys.map((encoded) => {
      const key = KeyMessage.decode(encoded);
      return toKeyRecord({ ...key, data: KeyDataMessage.decode(key.data) });
    }),
  };
}

export function encodeKeyset({ primaryKeyId, keys }: KeysetRecord): Uint8Array {
  return KeysetMessage.encode({
    primaryKeyId,
    keys: keys.map(({ data, status, id, prefix }) =>
      KeyMessage.encode({
        data:
          data && KeyDataMessage.encode({ ...data, material: MATERIALS.indexOf(data.material) }),
        status: STATUSES.indexOf(status),
        id,
        prefix: PREFIXES.indexOf(prefix),
      }),
    ),
  });
}

export const decodeEncrypted = (bytes: Uint8Array): Uint8Array =>
  EncryptedMessage.decode(bytes).ciphertext;

/** Without `keysetInfo`, as Tink writes it. */
export const encodeEncrypted = (ciphertext: Uint8Array): Uint8Array =>
  EncryptedMessage.encode({ ciphertext });
