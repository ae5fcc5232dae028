// For test vectors only. Whoever knows the nonce or the blind can link a token to its request.
import { assertOptions, invalid } from '@ptk/core/internal';
import { getBlindRsa } from '@ptk/keys/blind-rsa';
import { withFixedBlind } from '@ptk/keys/testing';
import { loadOprf } from '@ptk/oprf';
import { withFixedScalars } from '@ptk/oprf/testing';
import { buildRequest, type TokenRequest, type TokenRequestOptions } from './client/request.js';
import { blindRsaScheme, VARIANT } from './schemes/blind-rsa.js';
import { voprfScheme } from './schemes/voprf.js';

type Bytes = Uint8Array;

/** `createTokenRequest`, with one token for each nonce. Only type 2 has salts. */
export async function createFixedTokenRequest(
  options: Omit<TokenRequestOptions, 'count'>,
  fixed: { nonces: readonly Bytes[]; blinds: readonly Bytes[]; salts?: readonly Bytes[] },
): Promise<TokenRequest> {
  assertOptions(fixed, ['nonces', 'blinds', 'salts']);
  const { nonces, blinds, salts } = fixed;
  if (
    ![nonces, blinds, salts ?? nonces].every(
      (list) => Array.isArray(list) && list.length === nonces.length,
    )
  ) {
    throw invalid('nonces, blinds and salts must be arrays of one length');
  }
  let [drawn, blinded] = [0, 0];
  return buildRequest(
    { ...options, count: nonces.length },
    {
      nonce: () => nonces[drawn++] as Bytes,
      async scheme({ suite }) {
        if (suite) return voprfScheme(withFixedScalars((await loadOprf(suite)).voprf, blinds));
        const rsa = getBlindRsa(VARIANT);
        const next = (i: number) => ({ salt: salts?.[i] as Bytes, blind: blinds[i] as Bytes });
        return blindRsaScheme({
          ...rsa,
          blind: (...args) => withFixedBlind(rsa, next(blinded++)).blind(...args),
        });
      },
    },
  );
}
