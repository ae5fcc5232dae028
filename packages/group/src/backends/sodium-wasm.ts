import sodium from 'libsodium-wrappers-sumo';
import type { Sodium } from './sodium-api.js';

export async function loadSodiumWasm(): Promise<Sodium> {
  await sodium.ready;
  return {
    add: (p, q) => sodium.crypto_core_ed25519_add(p, q),
    multiply: (scalar, point) => sodium.crypto_scalarmult_ed25519_noclamp(scalar, point),
    multiplyBase: (scalar) => sodium.crypto_scalarmult_ed25519_base_noclamp(scalar),
    isValidPoint: (point) => sodium.crypto_core_ed25519_is_valid_point(point),
    fromUniform: (r) => sodium.crypto_core_ed25519_from_uniform(r),
  };
}
