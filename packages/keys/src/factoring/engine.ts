/** RFC 8017, section 3.2. */
export interface RsaNumbers {
  readonly n: bigint;
  readonly e: bigint;
  readonly d: bigint;
  readonly p: bigint;
  readonly q: bigint;
  readonly dP: bigint;
  readonly dQ: bigint;
  readonly qInv: bigint;
}

/** The steps of RSA and Paillier that meet secrets. `#factoring` picks node:crypto or `bigint`. */
export interface Engine {
  /** Powers modulo an odd, composite `modulus`. The base is below it, and the exponent 0 or more. */
  powers(modulus: bigint): (base: bigint, exponent: bigint) => bigint;
  /** RFC 8017's RSASP1, blinded. `m` is below the modulus. */
  rsasp1(key: RsaNumbers): (m: bigint) => bigint;
}
