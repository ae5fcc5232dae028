// RFC 7518, section 5.2.2.

import { equalBytes } from '@ptk/core';
import { integerToBytes } from '@ptk/core/internal';
import { type AeadCore, andThen, type CbcCore } from './engine.js';

export function cbcHmac(core: CbcCore, macKeyLength: number, tagLength: number): AeadCore {
  const encKey = (K: Uint8Array): Uint8Array => K.subarray(macKeyLength);

  function tagOf(K: Uint8Array, A: Uint8Array, IV: Uint8Array, E: Uint8Array) {
    const AL = integerToBytes(8n * BigInt(A.length), 8, 'big-endian');
    const M = core.hmac(K.subarray(0, macKeyLength), [A, IV, E, AL]);
    return andThen(M, (bytes) => new Uint8Array(bytes.subarray(0, tagLength)));
  }

  return {
    seal: (K, IV, A, P) =>
      andThen(core.encrypt(encKey(K), IV, P), (E) =>
        andThen(tagOf(K, A, IV, E), (T): [Uint8Array, Uint8Array] => [E, T]),
      ),
    // The tag comes first, so that nobody without the key can ask about padding.
    open: (K, IV, A, E, T) =>
      andThen(tagOf(K, A, IV, E), (expected) =>
        equalBytes(expected, T) ? core.decrypt(encKey(K), IV, E) : undefined,
      ),
  };
}
