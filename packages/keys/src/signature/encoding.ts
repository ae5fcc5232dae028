// An ECDSA signature as r || s (IEEE P1363), and as the DER of RFC 3279, section 2.2.3.

import { DER } from '@noble/curves/abstract/der.js';
import { concatBytes, equalBytes, parseHex } from '@ptk/core';
import { bytesToInteger, integerToBytes } from '@ptk/core/internal';

/** SEC 2, section 2.4.1. */
const SECP256K1_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;

function split(signature: Uint8Array): { r: bigint; s: bigint } {
  const size = signature.length / 2;
  return {
    r: bytesToInteger(signature.subarray(0, size), 'big-endian'),
    s: bytesToInteger(signature.subarray(size), 'big-endian'),
  };
}

const join = ({ r, s }: { r: bigint; s: bigint }, size: number): Uint8Array =>
  concatBytes(integerToBytes(r, size, 'big-endian'), integerToBytes(s, size, 'big-endian'));

export const toDer = (signature: Uint8Array): Uint8Array =>
  parseHex(DER.hexFromSig(split(signature))) as Uint8Array;

/** Undefined for all but the one encoding that `toDer` writes. */
export function fromDer(der: Uint8Array, size: number): Uint8Array | undefined {
  // Two integers with a sign byte and a header each, in a sequence.
  if (der.length > 2 * (size + 3) + 3) return undefined;
  try {
    const signature = join(DER.toSig(der, size + 1), size);
    return equalBytes(toDer(signature), der) ? signature : undefined;
  } catch {
    return undefined;
  }
}

/** On secp256k1 many verifiers take only the smaller of s and -s. */
export function withLowS(signature: Uint8Array): Uint8Array {
  const { r, s } = split(signature);
  return 2n * s > SECP256K1_ORDER ? join({ r, s: SECP256K1_ORDER - s }, 32) : signature;
}
