// RSASSA-PSS with SHA-384: RFC 8017. WebCrypto verifies, but has no call that only encodes.
import type { webcrypto } from 'node:crypto';
import { concatBytes, toBase64Url } from '@ptk/core';
import { getHash } from '@ptk/hash';
import { toBytes } from '../factoring/integers.js';
import { subtle } from '../subtle.js';
import type { PublicNumbers } from './asn1.js';

/** Appendix B.2.1. */
function mgf1(seed: Uint8Array, maskLen: number): Uint8Array {
  const hash = getHash('sha384');
  const blocks = Array.from({ length: Math.ceil(maskLen / hash.size) }, (_, counter) =>
    hash.digest(seed, toBytes(BigInt(counter), 4)),
  );
  return concatBytes(...blocks).subarray(0, maskLen);
}

/** Section 9.1.1. A modulus of 2048 bits has room for any salt here. */
export function emsaPssEncode(M: Uint8Array, emBits: number, salt: Uint8Array): Uint8Array {
  const hash = getHash('sha384');
  const emLen = Math.ceil(emBits / 8);
  const mHash = hash.digest(M); // 2
  const H = hash.digest(new Uint8Array(8), mHash, salt); // 5, 6
  const PS = new Uint8Array(emLen - salt.length - hash.size - 2); // 7
  const DB = concatBytes(PS, Uint8Array.of(1), salt); // 8
  const maskedDB = mgf1(H, DB.length).map((byte, i) => byte ^ (DB[i] as number)); // 9, 10
  maskedDB[0] = (maskedDB[0] as number) & (0xff >> (8 * emLen - emBits)); // 11
  return concatBytes(maskedDB, H, Uint8Array.of(0xbc)); // 12
}

/** Section 8.1.2. */
export function pssVerifier({ n, e }: PublicNumbers, saltLength: number) {
  const jwk = { kty: 'RSA', n: toBase64Url(toBytes(n)), e: toBase64Url(toBytes(e)) };
  let key: Promise<webcrypto.CryptoKey> | undefined;
  return async (M: Uint8Array, S: Uint8Array): Promise<boolean> => {
    key ??= subtle().importKey('jwk', jwk, { name: 'RSA-PSS', hash: 'SHA-384' }, false, ['verify']);
    return subtle().verify({ name: 'RSA-PSS', saltLength }, await key, S, M);
  };
}
