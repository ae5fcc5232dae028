import { constants, createDiffieHellman, createPrivateKey, privateDecrypt } from 'node:crypto';
import { toBase64Url } from '@ptk/core';
import type { Engine } from './engine.js';
import { engine as portable } from './engine-bigint.js';
import { byteLength, toBytes, toInteger } from './integers.js';

export const engine: Engine = {
  // node:crypto has no call for a power. Diffie-Hellman is one, in constant time, and takes a
  // modulus that is not prime.
  powers(modulus) {
    let dh: ReturnType<typeof createDiffieHellman> | undefined;
    return (base, exponent) => {
      try {
        dh ??= createDiffieHellman(toBytes(modulus), 2);
        dh.setPrivateKey(toBytes(exponent));
        return toInteger(dh.computeSecret(toBytes(base)));
      } catch {
        // OpenSSL refuses 0, 1 and -1 as a base and as a result, and FIPS builds refuse the group.
        return portable.powers(modulus)(base, exponent);
      }
    };
  },

  rsasp1({ n, e, d, p, q, dP: dp, dQ: dq, qInv: qi }) {
    const members = Object.entries({ n, e, d, p, q, dp, dq, qi }).map(([name, value]) => [
      name,
      toBase64Url(toBytes(value)),
    ]);
    const key = createPrivateKey({
      format: 'jwk',
      key: { kty: 'RSA', ...Object.fromEntries(members) },
    });
    const size = byteLength(n);
    return (m) =>
      toInteger(privateDecrypt({ key, padding: constants.RSA_NO_PADDING }, toBytes(m, size)));
  },
};
