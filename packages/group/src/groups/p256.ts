import { weierstrassGroup } from '../weierstrass.js';
import type { WeierstrassParameters } from '../weierstrass-parameters.js';

/** NIST P-256, with RFC 9380, section 8.2. */
export const parameters: WeierstrassParameters = {
  id: 'p256',
  number: 3,
  p: 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n,
  a: -3n,
  b: 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn,
  order: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  generator: {
    x: 0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296n,
    y: 0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5n,
  },
  hashToCurve: { suite: 'P256_XMD:SHA-256_SSWU_RO_', hash: 'sha256', k: 128, L: 48, Z: -10n },
};

export const definition = weierstrassGroup(parameters, { name: 'prime256v1', optimised: true });
