import { parseBase64Url, randomBytes } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';
import { subtle } from '../subtle.js';
import type { RsaNumbers } from './engine.js';

export const bitLength = (n: bigint): number => n.toString(2).length;

export const byteLength = (n: bigint): number => Math.ceil(n.toString(16).length / 2);

export const toInteger = (bytes: Uint8Array): bigint => bytesToInteger(bytes, 'big-endian');

export const toBytes = (n: bigint, length = byteLength(n)): Uint8Array =>
  integerToBytes(n, length, 'big-endian');

/** From 1 to `n` minus 1. The 16 extra bytes keep the bias below 2^-128. */
export const randomBelow = (n: bigint): bigint =>
  (toInteger(randomBytes(byteLength(n) + 16)) % (n - 1n)) + 1n;

/** WebCrypto finds the primes: OpenSSL on Node, and the browser's own library elsewhere. */
export async function generateRsaNumbers(bits: number): Promise<RsaNumbers> {
  const publicExponent = Uint8Array.of(1, 0, 1);
  const algorithm = { name: 'RSA-PSS', hash: 'SHA-384', modulusLength: bits, publicExponent };
  const { privateKey } = await subtle().generateKey(algorithm, true, ['sign']);
  const jwk = await subtle().exportKey('jwk', privateKey);
  const read = (name: 'n' | 'e' | 'd' | 'p' | 'q' | 'dp' | 'dq' | 'qi'): bigint =>
    toInteger(parseBase64Url(jwk[name] as string) as Uint8Array);
  return {
    ...{ n: read('n'), e: read('e'), d: read('d'), p: read('p'), q: read('q') },
    ...{ dP: read('dp'), dQ: read('dq'), qInv: read('qi') },
  };
}
