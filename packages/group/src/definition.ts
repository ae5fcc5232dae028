import type { ByteOrder } from '@ptk/core/internal';
import type { HashId, XofId } from '@ptk/hash';
import type { GroupBackend } from './backend.js';
import type { PointFormat } from './formats.js';

export type BackendName = 'noble' | 'sodium' | 'sodium-wasm' | 'openssl' | 'mcl';

/** How to load each back end, fastest first. */
export type Loaders<Backend> = { readonly [name in BackendName]?: () => Promise<Backend> };

/** A group's constants, and where its back ends are. */
export interface GroupDefinition<Id extends string = string> {
  readonly id: Id;
  /** Its number in `makeDst`. */
  readonly number: number;
  readonly order: bigint;
  readonly fieldOrder: bigint;
  readonly scalarByteOrder: ByteOrder;
  readonly elementSize: number;
  /** Absent where elements have no coordinates. */
  readonly format?: PointFormat;
  /** Whether its back ends decode points outside the group. */
  readonly hasTorsion?: boolean;
  readonly hashing: Hashing;
  readonly backends: Loaders<GroupBackend>;
}

/** The names are those of RFC 9380, section 8. */
export interface Hashing {
  /** The suite's id, which ends in `RO_`. */
  readonly suite: string;
  readonly hash: HashId | XofId;
  readonly k: number;
  /** For hash_to_field. Or, under RFC 9496, the length of the input of element derivation. */
  readonly map: { readonly m: number; readonly L: number } | { readonly derivationSize: number };
  /** The uniform bytes that `hashToScalar` reduces. */
  readonly scalar: { readonly length: number; readonly byteOrder: ByteOrder };
}
