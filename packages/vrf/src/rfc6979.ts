import { concatBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import type { Hash } from '@ptk/hash';

/** RFC 6979, section 3.2: the nonce for the message `m`, under the secret `x` modulo `q`. */
export function rfc6979Nonce(hash: Hash, q: bigint, x: bigint, m: Uint8Array): bigint {
  const qlen = q.toString(2).length;
  // Sections 2.3.2 and 2.3.3.
  const bits2int = (bytes: Uint8Array): bigint =>
    bytesToInteger(bytes, 'big-endian') >> BigInt(Math.max(0, 8 * bytes.length - qlen));
  const int2octets = (n: bigint): Uint8Array =>
    integerToBytes(n, Math.ceil(qlen / 8), 'big-endian');

  const h1 = hash.digest(m); // a
  const seed = concatBytes(int2octets(x), int2octets(bits2int(h1) % q));
  let V: Uint8Array = new Uint8Array(hash.size).fill(0x01); // b
  let K: Uint8Array = new Uint8Array(hash.size); // c
  const reseed = (octet: number, ...data: Uint8Array[]): void => {
    K = hash.hmac(K, concatBytes(V, Uint8Array.of(octet), ...data));
    V = hash.hmac(K, V);
  };
  reseed(0x00, seed); // d, e
  reseed(0x01, seed); // f, g
  for (;;) {
    let T: Uint8Array = new Uint8Array(); // h.1
    while (8 * T.length < qlen) {
      V = hash.hmac(K, V); // h.2
      T = concatBytes(T, V);
    }
    const k = bits2int(T); // h.3
    if (k >= 1n && k < q) return k;
    reseed(0x00);
  }
}
