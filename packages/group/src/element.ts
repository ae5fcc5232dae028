import { toHex } from '@ptk/core';
import { assertOptions, invalid, unsupported } from '@ptk/core/internal';
import type { Affine, GroupBackend } from './backend.js';
import type { Context } from './context.js';
import type { PointFormat } from './formats.js';
import { GroupScalar } from './scalar.js';
import type { CurvePoint, Element, EncodeOptions, Scalar } from './types.js';

/** Holds a point in its back end's own form, and its encoding once that is known. */
export class Point implements CurvePoint {
  readonly #context: Context;
  readonly #value: unknown;
  #encoding: Uint8Array | undefined;

  constructor(context: Context, value: unknown, encoding?: Uint8Array) {
    this.#context = context;
    this.#value = value;
    this.#encoding = encoding;
  }

  /** The value of an argument that must be a point made by `backend`. */
  static unwrap(point: CurvePoint, backend: GroupBackend): unknown {
    const isPoint = point instanceof Point;
    if (isPoint && point.#context.backend === backend) return point.#value;
    const describe = ({ group, name }: GroupBackend): string => `${group} on ${name}`;
    const found = isPoint ? `, not one of ${describe(point.#context.backend)}` : '';
    throw invalid(`expected a point of ${describe(backend)}${found}`);
  }

  get group(): string {
    return this.#context.definition.id;
  }

  negate(): CurvePoint {
    return new Point(this.#context, this.#context.backend.negate(this.#value));
  }

  clearCofactor(): Element {
    const { torsion } = this.#context.backend;
    return torsion
      ? new GroupElement(this.#context, torsion.clearCofactor(this.#value))
      : new GroupElement(this.#context, this.#value, this.#encoding);
  }

  isSmallOrder(): boolean {
    return this.#context.backend.torsion?.isSmallOrder(this.#value) ?? this.isIdentity();
  }

  isIdentity(): boolean {
    const { backend } = this.#context;
    return backend.equals(this.#value, backend.identity);
  }

  equals(other: CurvePoint): boolean {
    const { backend } = this.#context;
    return backend.equals(this.#value, Point.unwrap(other, backend));
  }

  encode(): Uint8Array {
    this.#encoding ??= this.#context.backend.encode(this.#value);
    return new Uint8Array(this.#encoding);
  }
}

export class GroupElement extends Point implements Element {
  readonly #context: Context;
  readonly #value: unknown;

  /** `value` is in the prime-order group. */
  constructor(context: Context, value: unknown, encoding?: Uint8Array) {
    super(context, value, encoding);
    this.#context = context;
    this.#value = value;
  }

  /** The value of an argument that must be an element made by `backend`. */
  static override unwrap(element: CurvePoint, backend: GroupBackend): unknown {
    const value = Point.unwrap(element, backend);
    if (element instanceof GroupElement) return value;
    throw invalid(
      'expected an element, not a point of the whole curve; use decodeElement or clearCofactor',
    );
  }

  add(other: Element): Element {
    const { backend } = this.#context;
    return this.#element(backend.add(this.#value, GroupElement.unwrap(other, backend)));
  }

  subtract(other: Element): Element {
    const { backend } = this.#context;
    const negative = backend.negate(GroupElement.unwrap(other, backend));
    return this.#element(backend.add(this.#value, negative));
  }

  double(): Element {
    return this.add(this);
  }

  override negate(): Element {
    return this.#element(this.#context.backend.negate(this.#value));
  }

  multiply(scalar: Scalar): Element {
    const { backend, definition } = this.#context;
    const k = GroupScalar.unwrap(scalar, definition);
    // Back ends return at once for 0, and that time would give a secret 0 away.
    const product = backend.multiply(this.#value, k || 1n);
    return this.#element(k === 0n ? backend.identity : product);
  }

  toAffine(): Affine {
    const { backend } = this.#context;
    if (!backend.toAffine) throw noCoordinates(this.group);
    if (this.isIdentity()) throw invalid('the identity has no coordinates; test isIdentity first');
    return backend.toAffine(this.#value);
  }

  xCoordinate(): Uint8Array {
    if (this.isIdentity()) throw invalid('the identity has no x; test isIdentity first');
    const encoding = this.encode();
    return this.#context.definition.format?.xCoordinate(encoding) ?? encoding;
  }

  override encode(options?: EncodeOptions): Uint8Array {
    if (options !== undefined) assertOptions(options, ['compressed']);
    if (options?.compressed !== false) return super.encode();
    const { identity, encode } = uncompressedFormat(this.#context);
    return this.isIdentity() ? identity.slice() : encode(this.toAffine());
  }

  toHex(options?: EncodeOptions): string {
    return toHex(this.encode(options));
  }

  #element(value: unknown): Element {
    return new GroupElement(this.#context, value);
  }
}

export const noCoordinates = (id: string): Error =>
  unsupported(`the elements of ${id} have no coordinates; use their encoding`);

export function uncompressedFormat({ definition }: Context): Required<PointFormat>['uncompressed'] {
  if (definition.format?.uncompressed) return definition.format.uncompressed;
  throw unsupported(`${definition.id} has no uncompressed encoding`);
}
