import { randomBytes } from '@ptk/core';
import type { CurveName } from '@ptk/keys';
import { type EphemeralKey, ephemeralKey } from '@ptk/keys/ecdh';

/** All that a sender draws. Only `@ptk/jwe/testing` lets a caller replace it. */
export interface Randomness {
  bytes(length: number, purpose: 'cek' | 'iv' | 'wrapIv'): Uint8Array;
  ephemeralKey(curve: CurveName): Promise<EphemeralKey>;
}

export const FRESH: Randomness = { bytes: (length) => randomBytes(length), ephemeralKey };
