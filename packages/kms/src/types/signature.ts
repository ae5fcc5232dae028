// The two halves of a signature key, on @ptk/keys.
import type { Key } from '@ptk/keys';
import type { SignatureOptions } from '@ptk/keys/signature';
import { isMismatch } from '../errors.js';

export interface SignatureParams {
  readonly options?: SignatureOptions;
  /** Its name in JOSE, if it has one. */
  readonly alg: string | undefined;
}

export const signatureHalves = {
  purpose: 'signature',
  use: 'sig',

  async secretHalf({ options, alg }: SignatureParams, key: Key) {
    const { sign } = await import('@ptk/keys/signature');
    return { key, alg, sign: (data: Uint8Array) => sign(key, data, options) };
  },

  async publicHalf({ options, alg }: SignatureParams, key: Key) {
    const { verify } = await import('@ptk/keys/signature');
    const holds = (signature: Uint8Array, data: Uint8Array): Promise<boolean> =>
      verify(key, signature, data, options).then(
        () => true,
        (error) => (isMismatch(error) ? false : Promise.reject(error)),
      );
    return { key, alg, holds };
  },
} as const;
