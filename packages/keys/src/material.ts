import type { Curve } from './curves.js';

/** The members of a JWK that say what a key is for. */
export interface KeyMetadata {
  readonly alg?: string;
  readonly kid?: string;
  readonly use?: string;
  readonly key_ops?: readonly string[];
  /** The version of the file's format, in a key file that ptk wrote. */
  readonly ptk?: number;
}

/** What a file says, before any of it is checked against the curve. */
export interface KeyMaterial {
  readonly curve: Curve;
  readonly secret?: Uint8Array;
  /** Every public key in the file. There is at least one unless there is a secret. */
  readonly publicKeys: readonly Uint8Array[];
  readonly metadata?: KeyMetadata;
}

/** Of a key file, in bytes. */
export const MAX_SIZE = 65_536;

export const NOT_RSA = 'this is an RSA key; an elliptic-curve key is needed';
export const NOT_ENCRYPTED =
  'the key is encrypted; decrypt it first: openssl pkey -in KEY -out PLAIN';
export const NOT_CERTIFICATE =
  'this is a certificate; take its key out first: openssl x509 -in CERT -pubkey -noout';

/** An integer at its full width. Some writers drop leading zeros, and some add one as a sign. */
export function fixedWidth(bytes: Uint8Array, size: number): Uint8Array {
  const digits = bytes.length === size + 1 && bytes[0] === 0 ? bytes.subarray(1) : bytes;
  // An honest integer is four bytes short once in 2^32 keys; a cut or weak one often is.
  if (digits.length >= size || digits.length <= size - 4) return digits;
  const padded = new Uint8Array(size);
  padded.set(digits, size - digits.length);
  return padded;
}
