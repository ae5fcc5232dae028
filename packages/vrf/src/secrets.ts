// From a secret key to the secret scalar and the nonces: RFC 9381, sections 5.4.2 and 5.5.

import { randomBytes } from '@ptk/core';
import { bytesToInteger, invalidKey } from '@ptk/core/internal';
import type { SecretScheme } from './definition.js';
import { rfc6979Nonce } from './rfc6979.js';

/** SK is a seed. */
export const rfc8032Secrets: SecretScheme = {
  generate: () => randomBytes(32),

  expand({ group, hash }, SK) {
    const hashedSK = hash.digest(SK);
    // RFC 8032, section 5.1.5: clear bits 0 to 2 and 255, and set bit 254.
    const low = bytesToInteger(hashedSK.subarray(0, 32), 'little-endian');
    const pruned = (low & (2n ** 254n - 8n)) | (2n ** 254n);
    return {
      x: group.scalarFromInteger(pruned),
      // Section 5.4.2.2.
      nonce(hString) {
        const kString = hash.digest(hashedSK.subarray(32), hString);
        return group.scalarFromInteger(bytesToInteger(kString, 'little-endian'));
      },
    };
  },
};

/** SK is the scalar itself. */
export const rfc6979Secrets: SecretScheme = {
  generate: ({ group }) => group.randomScalar().encode(),

  expand({ suite, group, hash }, SK) {
    const x = bytesToInteger(SK, 'big-endian');
    if (x === 0n || x >= group.order) {
      throw invalidKey(`a ${suite.curve} secret key must be above 0 and below the group order`);
    }
    return {
      x: group.scalarFromInteger(x),
      // Section 5.4.2.1.
      nonce: (hString) => group.scalarFromInteger(rfc6979Nonce(hash, group.order, x, hString)),
    };
  },
};
