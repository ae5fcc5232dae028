import { toHex } from '@ptk/core';
import { invalid } from '@ptk/core/internal';
import { newBlind } from '../blinding.js';
import { fieldOfKnownPrime } from '../field.js';
import { order } from '../groups/bls12-381.js';
import { definition as g1 } from '../groups/bls12-381-g1.js';
import { definition as g2 } from '../groups/bls12-381-g2.js';
import { GroupScalar } from '../scalar.js';
import type { Scalar } from '../types.js';
import type { GtBackend } from './backend.js';
import type { GtElement } from './types.js';

const scalars = fieldOfKnownPrime(order);

export class TargetElement implements GtElement {
  readonly #backend: GtBackend;
  readonly #value: unknown;

  /** `value` is in GT. */
  constructor(backend: GtBackend, value: unknown) {
    this.#backend = backend;
    this.#value = value;
  }

  multiply(other: GtElement): GtElement {
    return this.#element(this.#backend.multiply(this.#value, this.#valueOf(other)));
  }

  divide(other: GtElement): GtElement {
    return this.multiply(this.#element(this.#backend.invert(this.#valueOf(other))));
  }

  square(): GtElement {
    return this.multiply(this);
  }

  invert(): GtElement {
    return this.#element(this.#backend.invert(this.#value));
  }

  pow(scalar: Scalar): GtElement {
    const backend = this.#backend;
    const k = GroupScalar.unwrap(scalar, g1, g2);
    const { r, hide } = newBlind(scalars);
    // A 0 can't be blinded, so it takes the time of a 1.
    const power = backend.powVartime(backend.powVartime(this.#value, hide(k || 1n)), r);
    return this.#element(k === 0n ? backend.identity : power);
  }

  isIdentity(): boolean {
    return this.#backend.equals(this.#value, this.#backend.identity);
  }

  equals(other: GtElement): boolean {
    return this.#backend.equals(this.#value, this.#valueOf(other));
  }

  encode(): Uint8Array {
    return this.#backend.encode(this.#value);
  }

  toHex(): string {
    return toHex(this.encode());
  }

  #valueOf(other: GtElement): unknown {
    if (other instanceof TargetElement && other.#backend === this.#backend) return other.#value;
    throw invalid('expected an element of GT from the same back end');
  }

  #element(value: unknown): GtElement {
    return new TargetElement(this.#backend, value);
  }
}
