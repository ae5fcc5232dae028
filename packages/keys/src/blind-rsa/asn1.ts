// RSA keys in DER: RFC 8017, appendices A.1 and A.2.3, inside SPKI and PKCS #8.

import { concatBytes, equalBytes, toHex } from '@ptk/core';
import { checkLimit, invalidKey, unsupported } from '@ptk/core/internal';
import {
  BIT_STRING,
  writeValue as der,
  INTEGER,
  OCTET_STRING,
  writeOid as oid,
  readSequence,
  SEQUENCE,
  type Value,
} from '../der.js';
import type { RsaNumbers } from '../factoring/engine.js';
import { bitLength, toBytes, toInteger } from '../factoring/integers.js';
import { NOT_ENCRYPTED } from '../material.js';

export type PublicNumbers = Pick<RsaNumbers, 'n' | 'e'>;

const MIN_BITS = 2048;
const MAX_BITS = 8192;

const NULL = der(0x05);
const RSA_ENCRYPTION = concatBytes(oid('2a864886f70d010101'), NULL);
const RSASSA_PSS = oid('2a864886f70d01010a');
const MGF1 = oid('2a864886f70d010108');
const SHA384 = oid('608648016503040202');

const integer = (n: bigint): Uint8Array => der(INTEGER, toBytes(n, (bitLength(n) >> 3) + 1));

/** The contents of the AlgorithmIdentifier. RFC 9578 has no NULL after a hash, and OpenSSL has. */
function pssAlgorithm(saltLength: number, ...afterHash: Uint8Array[]): Uint8Array {
  const hash = der(SEQUENCE, SHA384, ...afterHash);
  const mask = der(SEQUENCE, MGF1, hash);
  const salt = integer(BigInt(saltLength));
  return concatBytes(RSASSA_PSS, der(SEQUENCE, der(0xa0, hash), der(0xa1, mask), der(0xa2, salt)));
}

const pssAlgorithms = (saltLength: number): Uint8Array[] => [
  pssAlgorithm(saltLength),
  pssAlgorithm(saltLength, NULL),
];

const isOneOf = (value: Value | undefined, algorithms: Uint8Array[]): boolean =>
  value?.tag === SEQUENCE && algorithms.some((known) => equalBytes(value.contents, known));

/** A sequence of exactly `count` integers, none negative, each in its shortest form. */
function readIntegers(bytes: Uint8Array, count: number): bigint[] | undefined {
  const members = readSequence(bytes);
  if (members?.length !== count) return undefined;
  const integers = members.map(({ contents }) => toInteger(contents));
  return equalBytes(bytes, der(SEQUENCE, ...integers.map(integer))) ? integers : undefined;
}

function checkPublic({ n, e }: PublicNumbers): void {
  checkLimit('the RSA modulus', bitLength(n), MAX_BITS, 'bits');
  if (bitLength(n) < MIN_BITS || n % 2n === 0n) {
    throw invalidKey(`the RSA modulus must be odd, and have ${MIN_BITS} bits or more`);
  }
  if (e < 3n || e % 2n === 0n || bitLength(e) > 32) {
    throw invalidKey('the RSA public exponent must be odd, at least 3 and below 2^32');
  }
}

export function writeSpki({ n, e }: PublicNumbers, saltLength: number): Uint8Array {
  const key = der(BIT_STRING, Uint8Array.of(0), der(SEQUENCE, integer(n), integer(e)));
  return der(SEQUENCE, der(SEQUENCE, pssAlgorithm(saltLength)), key);
}

/** RFC 9474, section 6.2: a public key must not have the identifier rsaEncryption. */
export function readSpki(bytes: Uint8Array, saltLength: number): PublicNumbers {
  const [algorithm, key, extra] = readSequence(bytes) ?? [];
  const isBits = key?.tag === BIT_STRING && key.contents[0] === 0 && !extra;
  const [n, e] = (isBits && readIntegers(key.contents.subarray(1), 2)) || [];
  if (n === undefined || e === undefined) {
    throw invalidKey('the public key is not the DER of an RSA SubjectPublicKeyInfo');
  }
  if (!isOneOf(algorithm, pssAlgorithms(saltLength))) {
    throw invalidKey(
      `the public key must be for RSASSA-PSS with SHA-384 and a salt of ${saltLength} bytes`,
    );
  }
  checkPublic({ n, e });
  return { n, e };
}

/** With rsaEncryption, as WebCrypto reads no other. */
export function writePkcs8({ n, e, d, p, q, dP, dQ, qInv }: RsaNumbers): Uint8Array {
  const key = der(SEQUENCE, ...[0n, n, e, d, p, q, dP, dQ, qInv].map(integer));
  return der(SEQUENCE, integer(0n), der(SEQUENCE, RSA_ENCRYPTION), der(OCTET_STRING, key));
}

/** PKCS #8, or the bare RSAPrivateKey. */
export function readSecretKey(bytes: Uint8Array, saltLength: number): RsaNumbers {
  const [first, algorithm, key, ...rest] = readSequence(bytes) ?? [];
  if (first?.tag === SEQUENCE && algorithm?.tag === OCTET_STRING) throw unsupported(NOT_ENCRYPTED);
  const isPkcs8 = key?.tag === OCTET_STRING;
  const integers = readIntegers(isPkcs8 ? key.contents : bytes, 9);
  const hasVersion =
    first?.tag === INTEGER && first.contents.length === 1 && toInteger(first.contents) <= 1n;
  // RFC 5958, section 2: only the attributes and the public key may follow.
  const endsWell = !isPkcs8 || /^(a0)?(81)?$/.test(toHex(Uint8Array.from(rest, ({ tag }) => tag)));
  if (!hasVersion || !endsWell || integers?.[0] !== 0n) {
    throw invalidKey('this is not a secret RSA key of two primes, in PKCS #8 or PKCS #1');
  }
  if (isPkcs8 && !isOneOf(algorithm, [RSA_ENCRYPTION, RSASSA_PSS, ...pssAlgorithms(saltLength)])) {
    throw invalidKey(
      `the key is not for RSASSA-PSS with SHA-384 and a salt of ${saltLength} bytes`,
    );
  }
  const [, n = 0n, e = 0n, d = 0n, p = 0n, q = 0n, dP = 0n, dQ = 0n, qInv = 0n] = integers;
  checkPublic({ n, e });
  const fits = (prime: bigint, exponent: bigint): boolean =>
    prime > 2n && d % (prime - 1n) === exponent && (e * exponent) % (prime - 1n) === 1n;
  if (p * q !== n || d >= n || qInv >= p || !fits(p, dP) || !fits(q, dQ) || (q * qInv) % p !== 1n) {
    throw invalidKey('the numbers in the RSA key do not belong together; it is damaged');
  }
  return { n, e, d, p, q, dP, dQ, qInv };
}
