// What a back end supplies. Lengths are checked before it is called, and undefined means that the
// input did not authenticate.
import type { HmacHash } from './algorithms.js';

type Bytes = Uint8Array;
export type Later<T> = T | Promise<T>;

/** Unlike `await`, it goes on at once where it can, before a caller can change an argument. */
export const andThen = <T, R>(value: Later<T>, next: (value: T) => Later<R>): Later<R> =>
  value instanceof Promise ? value.then(next) : next(value);

export interface AeadCore {
  seal(key: Bytes, nonce: Bytes, aad: Bytes, plaintext: Bytes): Later<[Bytes, tag: Bytes]>;
  open(
    key: Bytes,
    nonce: Bytes,
    aad: Bytes,
    ciphertext: Bytes,
    tag: Bytes,
  ): Later<Bytes | undefined>;
}

/** AES-CBC with PKCS #7 padding, and the HMAC that goes with it. */
export interface CbcCore {
  encrypt(key: Bytes, iv: Bytes, plaintext: Bytes): Later<Bytes>;
  decrypt(key: Bytes, iv: Bytes, ciphertext: Bytes): Later<Bytes | undefined>;
  hmac(key: Bytes, parts: Bytes[]): Later<Bytes>;
}

/** AES-CTR, with the whole block as a big-endian counter. */
export type CtrCore = (key: Bytes, counter: Bytes, data: Bytes) => Bytes;

export interface KeyWrapCore {
  wrap(kek: Bytes, key: Bytes): Later<Bytes>;
  unwrap(kek: Bytes, wrapped: Bytes): Later<Bytes | undefined>;
}

/** Each takes the length of the AES key, and gives undefined if the platform lacks the algorithm. */
export interface Engine {
  /** Whether its calls return before they have read their arguments. They then get copies. */
  readonly readsLater?: boolean;
  gcm(keyLength: number): Later<AeadCore | undefined>;
  cbc(keyLength: number, hash: HmacHash): Later<CbcCore | undefined>;
  gcmSiv?(keyLength: number): Later<AeadCore | undefined>;
  chacha?(): Later<AeadCore | undefined>;
  xchacha?(): Later<AeadCore | undefined>;
  readonly ctr?: CtrCore;
  keyWrap(keyLength: number): Later<KeyWrapCore | undefined>;
}

/** For libraries that throw when an input does not authenticate. */
export function orUndefined<T>(open: () => T): T | undefined {
  try {
    return open();
  } catch {
    return undefined;
  }
}
