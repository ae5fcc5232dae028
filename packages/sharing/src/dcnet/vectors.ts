// The two kinds of vector that a round adds up: bytes under XOR, and field elements.
import { invalid } from '@ptk/core/internal';
import { sumAll } from '../additive.js';
import { assertElement } from '../field.js';
import { xorAll } from '../xor.js';

const DIGITS =
  '63275151763513965838163916473346901052322656945674817744137239911918558788929646550175002249326583566310537778017647';

/** The prime of 385 bits that ADCNet means to use. */
export const FIELD_ORDER = BigInt(DIGITS);

/** What ADCNet uses, as it reads the prime's decimal digits as hex. It is not prime. */
export const ADCNET_MODULUS = BigInt(`0x${DIGITS}`);

export function xorVectors(vectors: readonly Uint8Array[]): Uint8Array {
  if (Array.isArray(vectors) && vectors.length > 0) return xorAll(vectors, 'the vectors');
  throw invalid('xorVectors takes a list of one or more vectors');
}

interface FieldOperation {
  (a: bigint, b: bigint, modulus?: bigint): bigint;
  /** Element by element. */
  (a: readonly bigint[], b: readonly bigint[], modulus?: bigint): bigint[];
}

const NAME = 'a field element';

function elementwise(operate: (a: bigint, b: bigint, modulus: bigint) => bigint): FieldOperation {
  return ((a: bigint | bigint[], b: bigint | bigint[], modulus = FIELD_ORDER) => {
    if (typeof modulus !== 'bigint' || modulus < 2n) {
      throw invalid('the modulus must be a bigint, 2 or more');
    }
    if (!Array.isArray(a)) return operate(a, b as bigint, modulus);
    if (!Array.isArray(b)) throw invalid('the operands must be two elements, or two lists');
    if (b.length !== a.length) {
      throw invalid(`the vectors must be of one length, not ${a.length} and ${b.length} elements`);
    }
    return Array.from(a, (each, i) => operate(each, b[i] as bigint, modulus));
  }) as FieldOperation;
}

/** The modulus is `FIELD_ORDER` by default. */
export const fieldAdd = elementwise((a, b, modulus) => sumAll([a, b], modulus, NAME));

export const fieldSubtract = elementwise((a, b, modulus) => {
  assertElement(b, modulus, NAME);
  return sumAll([a, (modulus - b) % modulus], modulus, NAME);
});
