import { integerToBytes, PtkError } from '@ptk/core';
import type { GroupDefinition, GroupId } from './definition.js';
import type { Scalar } from './types.js';

export class GroupScalar implements Scalar {
  readonly #definition: GroupDefinition;
  readonly #value: bigint;

  /** `value` is from 0 to the order minus 1. */
  constructor(definition: GroupDefinition, value: bigint) {
    this.#definition = definition;
    this.#value = value;
  }

  /** The value of an argument that must be a scalar of `group`. */
  static unwrap(scalar: Scalar, group: string): bigint {
    if (scalar instanceof GroupScalar && scalar.group === group) return scalar.#value;
    const found = scalar instanceof GroupScalar ? `, not one of ${scalar.group}` : '';
    throw new PtkError('ERR_PTK_INVALID_INPUT', `expected a scalar of ${group}${found}`);
  }

  get group(): GroupId {
    return this.#definition.id;
  }

  add(other: Scalar): Scalar {
    return this.#reduced(this.#value + GroupScalar.unwrap(other, this.group));
  }

  multiply(other: Scalar): Scalar {
    return this.#reduced(this.#value * GroupScalar.unwrap(other, this.group));
  }

  encode(): Uint8Array {
    const { scalarSize, scalarByteOrder } = this.#definition;
    return integerToBytes(this.#value, scalarSize, scalarByteOrder);
  }

  #reduced(value: bigint): Scalar {
    return new GroupScalar(this.#definition, value % this.#definition.order);
  }
}
