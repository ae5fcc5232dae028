import type { ByteOrder } from '@ptk/core';
import type { HashId } from '@ptk/hash';
import type { GroupBackend } from './backend.js';

export type GroupId = 'edwards25519' | 'p256' | 'secp256k1';

export type BackendName = 'noble' | 'sodium' | 'sodium-wasm' | 'openssl';

/** A group's constants, and where its back ends are. It imports no curve code until asked. */
export interface GroupDefinition {
  readonly id: GroupId;
  readonly aliases: readonly string[];
  readonly order: bigint;
  readonly fieldOrder: bigint;
  readonly scalarSize: number;
  readonly scalarByteOrder: ByteOrder;
  readonly elementSize: number;
  /** H and L of its RFC 9380 suites. */
  readonly hashToField: { readonly hash: HashId; readonly length: number };
  readonly backends: { readonly [name in BackendName]?: () => Promise<GroupBackend> };
  /** What `auto` tries, fastest first. */
  readonly preferred: readonly BackendName[];
}
