// Privately verifiable tokens: RFC 9578, section 5.

import { equalBytes, randomBytes, utf8ToBytes } from '@ptk/core';
import { failed, invalidKey } from '@ptk/core/internal';
import { loadOprf, type OprfKey, type Voprf } from '@ptk/oprf';
import type { Scheme, Secret } from './scheme.js';

export function voprfScheme(voprf: Voprf): Scheme {
  function secretOf(key: OprfKey): Secret {
    const server = voprf.server(key);
    return {
      publicKey: key.publicKey,
      exportSecret: key.exportSecret,
      answer: (blinded) => server.blindEvaluate(blinded), // 5.2
      // 5.4
      async verify(input, authenticator) {
        if (!equalBytes(server.evaluate(input), authenticator)) throw failed('the token is forged');
      },
    };
  }

  return {
    // 5.5
    generateKey: async () =>
      secretOf(voprf.deriveKey(randomBytes(voprf.scalarSize), utf8ToBytes('PrivacyPass'))),
    importKey: (secretKey) => secretOf(voprf.importKey(secretKey as Uint8Array)),
    blind(publicKey, inputs) {
      const client = voprf.client(publicKey);
      const { state, blinded } = client.blind(inputs); // 5.1
      return { blinded, finalize: async (answer) => client.finalize(state, answer) }; // 5.3
    },
    verifier() {
      throw invalidKey("only the issuer's secret key verifies tokens of types 1 and 5");
    },
  };
}

export const load = async (suite: string): Promise<Scheme> =>
  voprfScheme((await loadOprf(suite)).voprf);
