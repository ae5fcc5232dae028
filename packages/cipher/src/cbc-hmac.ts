// RFC 7518, section 5.2.2.

import { equalBytes } from '@ptk/core';
import { integerToBytes } from '@ptk/core/internal';
import type { AeadCore, CbcCore } from './engine.js';

export function cbcHmac(core: CbcCore, macKeyLength: number, tagLength: number): AeadCore {
  const encKey = (K: Uint8Array): Uint8Array => K.subarray(macKeyLength);

  async function tagOf(K: Uint8Array, A: Uint8Array, IV: Uint8Array, E: Uint8Array) {
    const AL = integerToBytes(8n * BigInt(A.length), 8, 'big-endian');
    const M = await core.hmac(K.subarray(0, macKeyLength), [A, IV, E, AL]);
    return new Uint8Array(M.subarray(0, tagLength));
  }

  return {
    async seal(K, IV, A, P) {
      const E = await core.encrypt(encKey(K), IV, P);
      return [E, await tagOf(K, A, IV, E)];
    },
    // The tag comes first, so that nobody without the key can ask about padding.
    async open(K, IV, A, E, T) {
      if (!equalBytes(await tagOf(K, A, IV, E), T)) return undefined;
      return core.decrypt(encKey(K), IV, E);
    },
  };
}
