// Publicly verifiable tokens: RFC 9578, section 6. They come one at a time.
import { invalidKey } from '@ptk/core/internal';
import { type BlindRsa, type BlindRsaKey, getBlindRsa } from '@ptk/keys/blind-rsa';
import type { Scheme, Secret } from './scheme.js';

type Bytes = Uint8Array;

/** Its Prepare adds nothing to a message, which holds a nonce already. */
export const VARIANT = 'RSABSSA-SHA384-PSS-Deterministic';
const Nk = 256;

export function blindRsaScheme(rsa: BlindRsa): Scheme {
  function checkSize(publicKey: Bytes): void {
    if (rsa.signatureSize(publicKey) !== Nk) throw invalidKey('a key of type 2 has 2048 bits');
  }

  // 6.4
  const verifier: Scheme['verifier'] = (publicKey) => {
    checkSize(publicKey);
    return async (input, authenticator) => void (await rsa.verify(publicKey, authenticator, input));
  };

  const secretOf = (key: BlindRsaKey): Secret => ({
    publicKey: key.publicKey,
    exportSecret: key.exportSecret,
    // 6.2
    answer: (blinded) => ({
      evaluated: blinded.map((each) => rsa.blindSign(key, each)),
      proof: new Uint8Array(),
    }),
    verify: verifier(key.publicKey),
  });

  return {
    generateKey: async () => secretOf(await rsa.generateKey({ bits: 2048 })),
    importKey: (secretKey) => secretOf(rsa.importKey(secretKey)),
    blind(publicKey, [input]) {
      checkSize(publicKey);
      const { state, blinded } = rsa.blind(publicKey, input as Bytes); // 6.1
      return {
        blinded: [blinded],
        finalize: async ({ evaluated }) => [await rsa.finalize(state, evaluated[0] as Bytes)], // 6.3
      };
    },
    verifier,
  };
}

export const load = (): Scheme => blindRsaScheme(getBlindRsa(VARIANT));
