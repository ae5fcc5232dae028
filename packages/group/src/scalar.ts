import { equalBytes, toHex } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import type { Context } from './context.js';
import type { GroupDefinition } from './definition.js';
import type { Scalar } from './types.js';

export class GroupScalar implements Scalar {
  readonly #context: Context;
  readonly #value: bigint;

  /** `value` is from 0 to the order minus 1. */
  constructor(context: Context, value: bigint) {
    this.#context = context;
    this.#value = value;
  }

  /** The value of an argument that must be a scalar of one of these groups. */
  static unwrap(scalar: Scalar, ...groups: GroupDefinition[]): bigint {
    const isScalar = scalar instanceof GroupScalar;
    if (isScalar && groups.includes(scalar.#context.definition)) return scalar.#value;
    const found = isScalar ? `, not one of ${scalar.group}` : '';
    throw invalid(`expected a scalar of ${groups.map(({ id }) => id).join(' or ')}${found}`);
  }

  get group(): string {
    return this.#context.definition.id;
  }

  add(other: Scalar): Scalar {
    return this.#scalar(this.#context.scalars.add(this.#value, this.#valueOf(other)));
  }

  subtract(other: Scalar): Scalar {
    return this.#scalar(this.#context.scalars.subtract(this.#value, this.#valueOf(other)));
  }

  negate(): Scalar {
    return this.#scalar(this.#context.scalars.negate(this.#value));
  }

  multiply(other: Scalar): Scalar {
    return this.#scalar(this.#context.scalars.multiply(this.#value, this.#valueOf(other)));
  }

  pow(exponent: Scalar | bigint): Scalar {
    const e = typeof exponent === 'bigint' ? exponent : this.#valueOf(exponent);
    return this.#scalar(this.#context.scalars.pow(this.#value, e));
  }

  invert(): Scalar {
    if (this.isZero()) throw invalid('the scalar 0 has no inverse');
    return this.#scalar(this.#context.scalars.invert(this.#value));
  }

  isZero(): boolean {
    return this.#value === 0n;
  }

  equals(other: Scalar): boolean {
    return equalBytes(this.encode(), this.#context.scalars.encode(this.#valueOf(other)));
  }

  compare(other: Scalar): -1 | 0 | 1 {
    // From the borrows of two subtractions, as `<` would stop at the first word that differs.
    const difference = this.#value - this.#valueOf(other);
    const shift = BigInt(8 * this.#context.scalars.size);
    return Number((difference >> shift) - (-difference >> shift)) as -1 | 0 | 1;
  }

  toInteger(): bigint {
    return this.#value;
  }

  encode(): Uint8Array {
    return this.#context.scalars.encode(this.#value);
  }

  toHex(): string {
    return toHex(this.encode());
  }

  #valueOf(other: Scalar): bigint {
    return GroupScalar.unwrap(other, this.#context.definition);
  }

  #scalar(value: bigint): Scalar {
    return new GroupScalar(this.#context, value);
  }
}
