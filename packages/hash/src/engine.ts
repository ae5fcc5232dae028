// What a back end supplies. Arguments arrive checked.
import type { HashBackendName, HashId, XofId } from './algorithms.js';

export interface MacCore {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

export interface HashCore extends MacCore {
  clone(): HashCore;
}

export interface XofCore {
  update(data: Uint8Array): unknown;
  read(length: number): Uint8Array;
  clone(): XofCore;
}

export interface XofParameters {
  /** The length of the whole output, if it is known at the start. It changes BLAKE2X's bytes. */
  readonly length?: number;
  /** For BLAKE2X, whose key is at most its `size`. */
  readonly key?: Uint8Array;
}

export interface Engine {
  readonly name: HashBackendName;
  has(id: HashId | XofId): boolean;
  digest(id: HashId, data: Uint8Array): Uint8Array;
  hash(id: HashId): HashCore;
  hmac(id: HashId, key: Uint8Array): MacCore;
  xof(id: XofId, parameters: XofParameters): XofCore;
}
