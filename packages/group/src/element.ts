import { PtkError } from '@ptk/core';
import type { GroupBackend } from './backend.js';
import type { GroupId } from './definition.js';
import { GroupScalar } from './scalar.js';
import type { CurvePoint, Element, Scalar } from './types.js';

/** Holds a point in its back end's own form, and its encoding once that is known. */
export class Point implements CurvePoint {
  readonly #backend: GroupBackend;
  readonly #value: unknown;
  #encoding: Uint8Array | undefined;

  constructor(backend: GroupBackend, value: unknown, encoding?: Uint8Array) {
    this.#backend = backend;
    this.#value = value;
    this.#encoding = encoding;
  }

  /** The value of an argument that must be a point made by `backend`. */
  static unwrap(point: CurvePoint, backend: GroupBackend): unknown {
    if (point instanceof Point && point.#backend === backend) return point.#value;
    const describe = ({ group, name }: GroupBackend): string => `${group} on ${name}`;
    const found = point instanceof Point ? `, not one of ${describe(point.#backend)}` : '';
    throw new PtkError('ERR_PTK_INVALID_INPUT', `expected a point of ${describe(backend)}${found}`);
  }

  get group(): GroupId {
    return this.#backend.group as GroupId;
  }

  negate(): CurvePoint {
    return new Point(this.#backend, this.#backend.negate(this.#value));
  }

  clearCofactor(): Element {
    const cleared = this.#backend.clearCofactor(this.#value);
    const encoding = cleared === this.#value ? this.#encoding : undefined;
    return new GroupElement(this.#backend, cleared, encoding);
  }

  isSmallOrder(): boolean {
    return this.#backend.isSmallOrder(this.#value);
  }

  isIdentity(): boolean {
    return this.#backend.equals(this.#value, this.#backend.identity);
  }

  equals(other: CurvePoint): boolean {
    return this.#backend.equals(this.#value, Point.unwrap(other, this.#backend));
  }

  encode(): Uint8Array {
    this.#encoding ??= this.#backend.encode(this.#value);
    return new Uint8Array(this.#encoding);
  }
}

export class GroupElement extends Point implements Element {
  readonly #backend: GroupBackend;

  /** `value` is in the prime-order group. */
  constructor(backend: GroupBackend, value: unknown, encoding?: Uint8Array) {
    super(backend, value, encoding);
    this.#backend = backend;
  }

  add(other: Element): Element {
    const addend = Point.unwrap(other, this.#backend);
    if (!(other instanceof GroupElement)) {
      throw new PtkError(
        'ERR_PTK_INVALID_INPUT',
        'expected an element, not a point of the whole curve; use decodeElement or clearCofactor',
      );
    }
    return this.#element(this.#backend.add(this.#value, addend));
  }

  override negate(): Element {
    return this.#element(this.#backend.negate(this.#value));
  }

  multiply(scalar: Scalar): Element {
    const k = GroupScalar.unwrap(scalar, this.group);
    return this.#element(this.#backend.multiply(this.#value, k));
  }

  get #value(): unknown {
    return Point.unwrap(this, this.#backend);
  }

  #element(value: unknown): Element {
    return new GroupElement(this.#backend, value);
  }
}
