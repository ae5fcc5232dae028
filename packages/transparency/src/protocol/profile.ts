import { utf8ToBytes } from '@ptk/core';
import { checkLimit, invalid, joinBytes, quoted } from '@ptk/core/internal';
import { copyOf, type Reader, u8, vec8, vec16 } from '../wire.js';

const MAX_FIELDS = 64;
const MAX_PROFILE = 16_384;
const FIELD = /^[a-z\d][a-z\d._-]{0,63}$/;

export type Profile = Readonly<Record<string, Uint8Array>>;

/** Text becomes UTF-8, and null removes a field. */
export type ProfileEdits = Readonly<Record<string, Uint8Array | string | null>>;

/** Without a prototype, so that "constructor" is no field. */
const toProfile = (fields: Iterable<readonly [string, Uint8Array]>): Profile =>
  Object.assign(Object.create(null), Object.fromEntries(fields));

/** Checks and copies a caller's edits. */
export function toEdits(edits: ProfileEdits): (profile?: Profile) => Profile {
  if (Object.prototype.toString.call(edits) !== '[object Object]') {
    throw invalid('a profile must be an object of fields, such as { signing: bytes }');
  }
  const copies = Object.entries(edits).map(([field, value]) => {
    if (!FIELD.test(field)) {
      throw invalid(
        `${quoted(field)} can't name a field: it takes up to 64 of a-z, 0-9, and after the first ".", "_" and "-"`,
      );
    }
    if (value === null) return { field };
    const isText = typeof value === 'string';
    return { field, value: isText ? utf8ToBytes(value) : copyOf(value, `the field ${field}`) };
  });
  return (profile = {}) => {
    const fields = new Map(Object.entries(profile));
    for (const { field, value } of copies) {
      if (value) fields.set(field, value);
      else if (!fields.delete(field)) throw invalid(`there is no field ${field} to remove`);
    }
    return toProfile(fields);
  };
}

export function writeProfile(profile: Profile): Uint8Array {
  const fields = Object.entries(profile).sort(([a], [b]) => (a < b ? -1 : 1));
  checkLimit('the profile', fields.length, MAX_FIELDS, 'fields');
  const parts = fields.flatMap(([field, value]) => [vec8(utf8ToBytes(field)), vec16(value)]);
  const bytes = joinBytes([u8(fields.length), ...parts]);
  checkLimit('the profile', bytes.length, MAX_PROFILE, 'bytes');
  return bytes;
}

export function readProfile(reader: Reader): Profile {
  let last = '';
  const { fields, bytes } = reader.span(() => ({
    fields: reader.list(reader.u8(), MAX_FIELDS, () => {
      const field = reader.text();
      if (!FIELD.test(field) || field <= last) {
        throw reader.malformed('a field has a wrong name, or is out of order');
      }
      last = field;
      return [field, reader.take(reader.u16()).slice()] as const;
    }),
  }));
  if (bytes.length > MAX_PROFILE) throw reader.malformed('the profile is too long');
  return toProfile(fields);
}
