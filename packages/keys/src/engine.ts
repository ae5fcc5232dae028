import type { Curve } from './curves.js';

/** The arithmetic that checking a key takes. `#engine` picks node:crypto or @noble/curves. */
export interface Engine {
  /** Uncompressed on an `EC` curve. Rejects a scalar that is out of range. */
  derivePublicKey(curve: Curve, secret: Uint8Array): Promise<Uint8Array>;
  /** For `EC` curves. Rejects a point that is not on the curve. */
  decompress(curve: Curve, point: Uint8Array): Promise<Uint8Array>;
}
