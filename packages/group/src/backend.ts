/**
 * The curve arithmetic under a group. `P` is a point in the back end's own form, which ptk never
 * looks into or changes. Scalars arrive reduced: from 0 to the group order minus 1.
 *
 * Every back end gives the same bytes and the same verdicts as `noble`.
 */
export interface GroupBackend<P = unknown> {
  readonly name: string;
  /** The id of the group that it computes in. */
  readonly group: string;
  readonly generator: P;
  readonly identity: P;
  /** Any point of the curve, from its one canonical encoding. `bytes` has the right length. */
  decode(bytes: Uint8Array): P | undefined;
  /** Short Weierstrass curves write the identity as zero bytes, which `decode` refuses. */
  encode(point: P): Uint8Array;
  add(a: P, b: P): P;
  negate(point: P): P;
  equals(a: P, b: P): boolean;
  /** `point` is in the prime-order group, and `scalar` may be secret. */
  multiply(point: P, scalar: bigint): P;
  /** The points may lie anywhere on the curve. All values are public. */
  sumOfProductsVartime(terms: readonly (readonly [point: P, scalar: bigint])[]): P;
  clearCofactor(point: P): P;
  /** Whether `clearCofactor` would give the identity. */
  isSmallOrder(point: P): boolean;
  isInGroup(point: P): boolean;
  /** RFC 9380: clear_cofactor(map_to_curve(u)). */
  mapToGroup(u: bigint): P;
}
