import type { Key } from '../key.js';

export type HashName = 'sha256' | 'sha384' | 'sha512';

/**
 * `#signature` picks node:crypto or @noble/curves. Without a hash the scheme is Ed25519. An ECDSA
 * signature is r and then s, each at its full width.
 */
export interface Engine {
  sign(key: Key, message: Uint8Array, hash?: HashName): Promise<Uint8Array>;
  holds(key: Key, signature: Uint8Array, message: Uint8Array, hash?: HashName): Promise<boolean>;
}
