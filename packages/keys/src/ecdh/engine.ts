import type { Curve } from '../curves.js';

type Later<T> = T | Promise<T>;

/** A key pair as a back end holds it. On an `EC` curve, public keys are uncompressed. */
export interface Party {
  readonly publicKey: Uint8Array;
  /** The x or u coordinate, at its full width. It may throw for a peer of low order. */
  agree(peer: Uint8Array): Later<Uint8Array>;
}

/** `#ecdh` picks node:crypto, or WebCrypto with @noble/curves for the curves that it lacks. */
export interface Engine {
  generate(curve: Curve): Later<Party>;
  load(curve: Curve, secret: Uint8Array, publicKey: Uint8Array): Later<Party>;
}
