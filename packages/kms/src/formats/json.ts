// Keyset and EncryptedKeyset in the JSON mapping of proto3.

import { parseBase64, toBase64 } from '@ptk/core';
import { checkLimit, invalidKey, quoted } from '@ptk/core/internal';
import { MAX_KEYS } from '../proto.js';
import { type KeysetRecord, MATERIALS, PREFIXES, STATUSES, toKeyRecord } from './keyset.js';

const inProto = (name: string): string => name.replace(/[A-Z]/g, '_$&').toLowerCase();

/** The members under their names in `names`. The mapping also allows those of the .proto file. */
function members<N extends string>(value: unknown, place: string, names: readonly N[]) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalidKey(`${place} must be an object`);
  }
  const found: Partial<Record<N, unknown>> = {};
  for (const [written, member] of Object.entries(value)) {
    const name =
      names.find((each) => each === written) ?? names.find((each) => inProto(each) === written);
    if (!name || name in found) {
      // A longer name may be a key in the wrong place.
      const shown = written.length <= 20 ? ` ${quoted(written)}` : '';
      throw invalidKey(`${place} has an unexpected member${shown}; is this a Tink keyset?`);
    }
    found[name] = member ?? undefined;
  }
  return found;
}

/** Tink for Java once wrote the upper half of the ids as negative numbers. */
function readId(value: unknown = 0): number {
  const id = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : (value as number);
  if (Number.isInteger(id) && id >= -(2 ** 31) && id < 2 ** 32) return id >>> 0;
  throw invalidKey('a key id must be a whole number below 2^32');
}

const readEnum = (names: readonly unknown[], value: unknown = 0): number =>
  Number.isInteger(value) ? (value as number) : names.indexOf(value);

function readBytes(name: string, value: unknown = ''): Uint8Array {
  const bytes = typeof value === 'string' && parseBase64(value);
  if (!bytes) throw invalidKey(`"${name}" must be in base64`);
  return bytes;
}

function readKeyData(json: unknown) {
  const data = members(json, '"keyData"', ['typeUrl', 'value', 'keyMaterialType']);
  const { typeUrl = '' } = data;
  if (typeof typeUrl !== 'string' || /\p{Cs}/u.test(typeUrl)) {
    throw invalidKey('"typeUrl" must be text');
  }
  const material = readEnum(MATERIALS, data.keyMaterialType);
  return { typeUrl, value: readBytes('value', data.value), material };
}

export function keysetFromJson(json: object): KeysetRecord {
  if (Object.hasOwn(json, 'keys') || Object.hasOwn(json, 'kty')) {
    throw invalidKey('this is a JWK or a JWK set, and not a Tink keyset');
  }
  const { primaryKeyId, key = [] } = members(json, 'the keyset', ['primaryKeyId', 'key']);
  if (!Array.isArray(key)) throw invalidKey('"key" must be a list');
  checkLimit('the keyset', key.length, MAX_KEYS, 'keys');
  return {
    primaryKeyId: readId(primaryKeyId),
    keys: key.map((item) => {
      const each = members(item, 'a key', ['keyData', 'status', 'keyId', 'outputPrefixType']);
      return toKeyRecord({
        data: each.keyData === undefined ? undefined : readKeyData(each.keyData),
        status: readEnum(STATUSES, each.status),
        id: readId(each.keyId),
        prefix: readEnum(PREFIXES, each.outputPrefixType),
      });
    }),
  };
}

export const keysetToJson = ({ primaryKeyId, keys }: KeysetRecord): object => ({
  primaryKeyId,
  key: keys.map(({ data, status, id, prefix }) => ({
    keyData: data && {
      typeUrl: data.typeUrl,
      value: toBase64(data.value),
      keyMaterialType: data.material,
    },
    status,
    keyId: id,
    outputPrefixType: prefix,
  })),
});

/** Undefined if this is no encrypted keyset. Nothing authenticates `keysetInfo`, so it is not read. */
export function encryptedFromJson(json: object): Uint8Array | undefined {
  if (!('encryptedKeyset' in json || 'encrypted_keyset' in json)) return undefined;
  const { encryptedKeyset } = members(json, 'the keyset', ['encryptedKeyset', 'keysetInfo']);
  return readBytes('encryptedKeyset', encryptedKeyset);
}

export const encryptedToJson = (
  ciphertext: Uint8Array,
  { primaryKeyId, keys }: KeysetRecord,
): object => ({
  encryptedKeyset: toBase64(ciphertext),
  keysetInfo: {
    primaryKeyId,
    keyInfo: keys.map(({ data, status, id, prefix }) => ({
      typeUrl: data?.typeUrl ?? '',
      status,
      keyId: id,
      outputPrefixType: prefix,
    })),
  },
});
