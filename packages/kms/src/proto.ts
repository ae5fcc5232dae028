// Tink's messages as tables of field numbers, over the wire codec of @bufbuild/protobuf.

import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { PtkError } from '@ptk/core';
import { checkLimit, invalidKey } from '@ptk/core/internal';

/** Enums are read as numbers. A field that is absent has its zero value, as in proto3. */
interface Scalars {
  uint32: number;
  bytes: Uint8Array;
  string: string;
  'repeated bytes': Uint8Array[];
}

type FieldType = keyof Scalars | Message<unknown>;
type Fields = Readonly<Record<string, readonly [number: number, type: FieldType]>>;
type ValueOf<T> = T extends keyof Scalars ? Scalars[T] : T extends Message<infer V> ? V : never;
type Sparse<T> = T extends Scalars[keyof Scalars] ? T : { [name in keyof T]?: Sparse<T[name]> };

export interface Message<T> {
  decode(bytes: Uint8Array): T;
  encode(value: Sparse<T>): Uint8Array;
}

export type Decoded<M> = M extends Message<infer T> ? T : never;

const NONE = new Uint8Array();

/** The one repeated field is a keyset's keys. */
export const MAX_KEYS = 10_000;

/**
 * Unknown fields are passed over, unless the message is `closed`: one that ptk writes back, and so
 * would lose them.
 */
export function message<const F extends Fields>(
  name: string,
  fields: F,
  closed?: 'closed',
): Message<{ [field in keyof F]: ValueOf<F[field][1]> }> {
  const table = Object.entries(fields)
    .map(([field, [number, type]]) => ({ field, number, type }))
    .sort((a, b) => a.number - b.number);

  function scan(bytes: Uint8Array): Map<number, unknown[]> {
    const found = new Map<number, unknown[]>();
    const reader = new BinaryReader(bytes);
    while (reader.pos < reader.len) {
      const [number, wire] = reader.tag();
      const type = table.find((entry) => entry.number === number)?.type;
      if (!type && !closed) {
        if (wire === WireType.LengthDelimited) assertUint32(bytes, reader.pos);
        if (wire === WireType.Varint) reader.uint64();
        else reader.skip(wire, number);
        continue;
      }
      // Readers differ on a field that comes twice: some merge it, and some keep the last.
      const isRepeated = found.has(number) && type !== 'repeated bytes';
      if (!type || isRepeated || wire !== wireOf(type)) throw new RangeError();
      const values = found.get(number) ?? [];
      checkLimit(`the ${name}`, values.length + 1, MAX_KEYS, 'keys');
      assertUint32(bytes, reader.pos);
      if (type === 'uint32') values.push(reader.uint32());
      else values.push(type === 'string' ? reader.string(true) : new Uint8Array(reader.bytes()));
      found.set(number, values);
    }
    return found;
  }

  return {
    decode(bytes) {
      let found: Map<number, unknown[]>;
      try {
        found = scan(bytes);
      } catch (error) {
        throw error instanceof PtkError ? error : invalidKey(`the ${name} is not well-formed`);
      }
      const entries = table.map(({ field, number, type }) => {
        const values = found.get(number) ?? [];
        if (typeof type === 'object')
          return [field, type.decode((values[0] ?? NONE) as Uint8Array)];
        if (type === 'repeated bytes') return [field, values];
        return [field, values[0] ?? { uint32: 0, string: '', bytes: NONE }[type]];
      });
      return Object.fromEntries(entries);
    },

    encode(value) {
      const writer = new BinaryWriter();
      for (const { field, number, type } of table) {
        const member = (value as Record<string, unknown>)[field];
        if (!member || (member as Uint8Array).length === 0) continue;
        for (const item of type === 'repeated bytes' ? (member as unknown[]) : [member]) {
          writer.tag(number, wireOf(type));
          if (type === 'uint32') writer.uint32(item as number);
          else if (type === 'string') writer.string(item as string);
          else
            writer.bytes(
              typeof type === 'object' ? type.encode(item as object) : (item as Uint8Array),
            );
        }
      }
      return writer.finish();
    },
  };
}

/** The reader drops the higher bits of a varint, and would take a length of 2^32 + 1 for 1. */
function assertUint32(bytes: Uint8Array, start: number): void {
  for (let i = start; i < start + 4; i++) if ((bytes[i] ?? 0) < 0x80) return;
  if ((bytes[start + 4] ?? 0) > 0x0f) throw new RangeError();
}

const wireOf = (type: FieldType): WireType =>
  type === 'uint32' ? WireType.Varint : WireType.LengthDelimited;
