/** An integer, or on BLS12-381 G2 the pair [c0, c1] that stands for c0 + c1 i. */
export type Coordinate = bigint | readonly [bigint, bigint];

export interface Affine<C = Coordinate> {
  readonly x: C;
  readonly y: C;
}

export type Term<P> = readonly [point: P, scalar: bigint];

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
  /**
   * A point, from its one canonical encoding. `bytes` has the right length. On edwards25519 that is
   * any point of the curve, and elsewhere a member of the group. Short Weierstrass curves refuse
   * the identity here.
   */
  decode(bytes: Uint8Array): P | undefined;
  encode(point: P): Uint8Array;
  /** Of a point other than the identity. ristretto255 and decaf448 have no coordinates. */
  toAffine?(point: P): Affine;
  add(a: P, b: P): P;
  negate(point: P): P;
  equals(a: P, b: P): boolean;
  /** `point` is in the prime-order group, and `scalar` may be secret. */
  multiply(point: P, scalar: bigint): P;
  /** The points are any that `decode` can give. All values are public. */
  sumOfProductsVartime(terms: readonly Term<P>[]): P;
  /** Up to this many terms, separate calls of `multiply` are as fast as one sum. 1 by default. */
  readonly separateProductsUpTo?: number;
  /**
   * RFC 9380's clear_cofactor(map_to_curve(u)), from the m L uniform bytes that hash_to_field turns
   * into u. On ristretto255 and decaf448, RFC 9496's element derivation.
   */
  mapToGroup(uniform: Uint8Array): P;
  /** On edwards25519, where `decode` can give points outside the group, and nowhere else. */
  readonly torsion?: {
    clearCofactor(point: P): P;
    /** Whether `clearCofactor` would give the identity. */
    isSmallOrder(point: P): boolean;
    isInGroup(point: P): boolean;
  };
}

const MEMBERS = [
  ...['name', 'generator', 'identity', 'decode', 'encode', 'add', 'negate', 'equals', 'multiply'],
  ...['sumOfProductsVartime', 'mapToGroup'],
];

export function isBackendOf(
  { id, format, hasTorsion }: { id: string; format?: unknown; hasTorsion?: boolean },
  backend: GroupBackend | undefined,
): boolean {
  if (backend?.group !== id || !MEMBERS.every((name) => name in backend)) return false;
  // Without `torsion`, every point of the curve would pass as a member of the group.
  return !(hasTorsion && !backend.torsion) && !(format && !backend.toAffine);
}

/** The sum of the products, each by itself. */
export function sumSeparately<P>(
  backend: Pick<GroupBackend<P>, 'identity' | 'add' | 'multiply'>,
  terms: readonly Term<P>[],
): P {
  const [first = backend.identity, ...rest] = terms.map(([point, k]) => backend.multiply(point, k));
  return rest.reduce((sum, product) => backend.add(sum, product), first);
}
