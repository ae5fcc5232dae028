import { Field as NobleField, pow } from '@noble/curves/abstract/modular.js';
import { randomBytes } from '@ptk/core';
import {
  assertBytes,
  type ByteOrder,
  bytesToInteger,
  checkLimit,
  integerToBytes,
  invalid,
} from '@ptk/core/internal';
import { invertVartime } from './invert.js';

/** The integers modulo a prime. Arguments are any `bigint`, and results are reduced. */
export interface Field {
  readonly order: bigint;
  /** The length of an encoding, in bytes. */
  readonly size: number;
  /** The remainder from 0 to `order` minus 1, for negative integers too. */
  reduce(n: bigint): bigint;
  add(a: bigint, b: bigint): bigint;
  subtract(a: bigint, b: bigint): bigint;
  negate(n: bigint): bigint;
  multiply(a: bigint, b: bigint): bigint;
  /** RFC 9380's inv0: the inverse, and 0 for 0. Blinded, so `n` may be secret. */
  invert(n: bigint): bigint;
  /** The exponent is 0 or more. It is blinded, so it may be secret. 0 to the power 0 is 1. */
  pow(n: bigint, exponent: bigint): bigint;
  /** The even one of the two square roots, or undefined if there is none. Blinded. */
  sqrt(n: bigint): bigint | undefined;
  /** Uniform, and never zero. */
  random(): bigint;
  encode(n: bigint): Uint8Array;
  /** Refuses a value that is not below the order. */
  decode(bytes: Uint8Array): bigint;
  /** Reduces uniform bytes. There must be at least 8 more than `size`, to keep the bias small. */
  fromWideBytes(bytes: Uint8Array): bigint;
}

const MAX_BITS = 4096;
const MAX_WIDE_SIZE = 1024;

export const bitLength = (n: bigint): number => n.toString(2).length;

/** The field of an odd prime. Its encodings are big-endian by default. */
export function primeField(order: bigint, byteOrder: ByteOrder = 'big-endian'): Field {
  assertPrime(order, 'the order of a field');
  if (byteOrder !== 'big-endian' && byteOrder !== 'little-endian') {
    throw invalid('the byte order must be big-endian or little-endian');
  }
  return fieldOfKnownPrime(order, byteOrder);
}

/** Miller-Rabin with 40 random bases, which any composite passes with a chance below 2^-80. */
export function assertPrime(n: bigint, name: string): void {
  const failure = (): Error => invalid(`${name} must be an odd prime, as a bigint`);
  if (typeof n !== 'bigint' || n < 3n || n % 2n === 0n) throw failure();
  checkLimit(name, bitLength(n), MAX_BITS, 'bits');
  let [d, s] = [n - 1n, 0];
  while (d % 2n === 0n) [d, s] = [d / 2n, s + 1];
  const { random } = fieldOfKnownPrime(n);
  for (let round = 0; round < 40; round++) {
    let x = pow(random(), d, n);
    if (x === 1n) continue;
    for (let i = 1; i < s && x !== n - 1n; i++) x = (x * x) % n;
    if (x !== n - 1n) throw failure();
  }
}

/** `name` is what messages call a value. */
export function fieldOfKnownPrime(
  order: bigint,
  byteOrder: ByteOrder = 'big-endian',
  name = 'a field element',
): Field {
  const size = Math.ceil(bitLength(order) / 8);
  const integer = (n: bigint): bigint => {
    if (typeof n !== 'bigint') throw invalid(`${name} must be a bigint`);
    return n;
  };
  const reduce = (n: bigint): bigint => {
    const remainder = integer(n) % order;
    return remainder < 0n ? remainder + order : remainder;
  };
  const multiply = (a: bigint, b: bigint): bigint => reduce(integer(a) * integer(b));
  const nonzero = (bytes: Uint8Array): bigint =>
    (bytesToInteger(bytes, 'big-endian') % (order - 1n)) + 1n;

  // A call for random bytes costs as much as an inversion, so one call serves many blinds.
  let spare: Uint8Array = new Uint8Array();
  const nextBlind = (): bigint => {
    if (spare.length === 0) spare = randomBytes(64 * size);
    const bytes = spare.subarray(0, size);
    spare = spare.subarray(size);
    return nonzero(bytes);
  };
  const invert = (n: bigint): bigint => {
    const blind = nextBlind();
    return reduce(invertVartime(multiply(n, blind), order) * blind);
  };

  let noble: ReturnType<typeof NobleField> | undefined;

  return Object.freeze<Field>({
    order,
    size,
    reduce,
    add: (a, b) => reduce(integer(a) + integer(b)),
    subtract: (a, b) => reduce(integer(a) - integer(b)),
    negate: (n) => reduce(-integer(n)),
    multiply,
    invert,
    pow(n, exponent) {
      if (integer(exponent) < 0n) throw invalid('the exponent must be 0 or more; invert first');
      const base = reduce(n);
      // Fermat: a multiple of order - 1 in the exponent changes nothing, unless the base is 0.
      // A short multiple would leave bits as they are, where the order has a run of equal ones.
      const power = pow(base, (exponent % (order - 1n)) + nextBlind() * (order - 1n), order);
      return exponent === 0n ? 1n : power;
    },
    sqrt(n) {
      noble ??= NobleField(order);
      const blind = nextBlind();
      const blinded = multiply(n, blind * blind);
      try {
        const root = multiply(noble.sqrt(blinded), invert(blind));
        return root % 2n === 0n ? root : order - root;
      } catch {
        return undefined;
      }
    },
    // The 16 extra bytes keep the bias of the reduction below 2^-128.
    random: () => nonzero(randomBytes(size + 16)),
    encode: (n) => integerToBytes(reduce(n), size, byteOrder),
    decode(bytes) {
      assertBytes(bytes, name, size);
      const value = bytesToInteger(bytes, byteOrder);
      if (value >= order) throw invalid(`${name} must be below the order`);
      return value;
    },
    fromWideBytes(bytes) {
      assertBytes(bytes, 'the wide bytes');
      checkLimit('the length of the wide bytes', bytes.length, MAX_WIDE_SIZE, 'bytes');
      if (bytes.length < size + 8) {
        throw invalid(`${name} needs at least ${size + 8} wide bytes, or it would be biased`);
      }
      return bytesToInteger(bytes, byteOrder) % order;
    },
  });
}
