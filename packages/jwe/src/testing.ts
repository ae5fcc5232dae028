// For test vectors only. A message that is made with randomness that others know has no secrecy.
import type { CurveName, Key } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { type encrypt, encryptWith } from './encrypt.js';
import { FRESH, type Randomness } from './randomness.js';
import { type agreeKey, agreeKeyWith, type wrapKey, wrapKeyWith } from './wrap.js';

/** What is left out stays random, as does all that `jose` draws for RSA, AES-GCM key wrap and PBES2. */
export interface Fixed {
  readonly ephemeralKey?: Key;
  readonly cek?: Uint8Array;
  readonly iv?: Uint8Array;
  /** The nonce of XC20PKW. */
  readonly wrapIv?: Uint8Array;
}

export function withRandomness(fixed: Fixed): {
  encrypt: typeof encrypt;
  wrapKey: typeof wrapKey;
  agreeKey: typeof agreeKey;
} {
  const random: Randomness = {
    bytes: (length, purpose) => fixed[purpose] ?? FRESH.bytes(length, purpose),
    async ephemeralKey(curve: CurveName) {
      const key = fixed.ephemeralKey;
      if (!key) return FRESH.ephemeralKey(curve);
      const { kty, crv, x, y } = key.exportJwk();
      return {
        jwk: { kty, crv, x, ...(y && { y }) },
        sharedSecret: (peer) => sharedSecret(key, peer),
      };
    },
  };
  return {
    encrypt: (plaintext, options) => encryptWith(random, plaintext, options),
    wrapKey: (cek, options) => wrapKeyWith(random, cek, options),
    agreeKey: (options) => agreeKeyWith(random, options),
  };
}
