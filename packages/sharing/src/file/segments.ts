// The body of a share file, which is the same in every share: the secret, encrypted in segments.
// The last is the only one that is not full, so a cut or an addition shows.

import { loadAead } from '@ptk/cipher';
import { concatBytes, equalBytes, utf8ToBytes } from '@ptk/core';
import { integerToBytes } from '@ptk/core/internal';
import { seedField, sha256 } from './header.js';

const TAG = 16;
const CHECKSUM = 16;

export const OVERHEAD = TAG + CHECKSUM;
export const FULL_PLAINTEXT = 2 ** 18;
export const FULL_SEGMENT = FULL_PLAINTEXT + OVERHEAD;

const nonceOf = (number: number): Uint8Array => integerToBytes(BigInt(number), 12, 'big-endian');

const checksumOf = (id: Uint8Array, number: number, ...sealed: Uint8Array[]): Uint8Array =>
  sha256.digest(id, nonceOf(number), ...sealed).subarray(0, CHECKSUM);

/** Needs no key, so one holder can check one share. It finds accidents, and not forgeries. */
export const matchesChecksum = (id: Uint8Array, number: number, segment: Uint8Array): boolean =>
  segment.length >= OVERHEAD &&
  equalBytes(segment.subarray(-CHECKSUM), checksumOf(id, number, segment.subarray(0, -CHECKSUM)));

export const faultIn = (number: number, segment: Uint8Array): string =>
  segment.length < OVERHEAD
    ? 'it is cut short'
    : `segment ${number + 1} of its data was changed, cut short or added to`;

export async function segmentCipher(seed: bigint, id: Uint8Array) {
  const aead = await loadAead('aes-256-gcm');
  const info = utf8ToBytes('ptk share 1');
  const key = sha256.hkdf({ secret: seedField().encode(seed), salt: id, info, length: 32 });
  return {
    async seal(number: number, plaintext: Uint8Array): Promise<Uint8Array> {
      const { ciphertext, tag } = await aead.encrypt({ key, nonce: nonceOf(number), plaintext });
      return concatBytes(ciphertext, tag, checksumOf(id, number, ciphertext, tag));
    },

    async open(number: number, segment: Uint8Array): Promise<Uint8Array | undefined> {
      if (!matchesChecksum(id, number, segment)) return undefined;
      const ciphertext = segment.subarray(0, -OVERHEAD);
      const tag = segment.subarray(-OVERHEAD, -CHECKSUM);
      return aead.decrypt({ key, nonce: nonceOf(number), ciphertext, tag }).catch(() => undefined);
    },
  };
}
