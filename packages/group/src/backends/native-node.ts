// `#native` on Node. Elsewhere it is native-none.ts.
import { createRequire } from 'node:module';
import type { Sodium } from './sodium-api.js';

type Call = (result: Uint8Array, ...operands: Uint8Array[]) => void;

interface SodiumNative {
  crypto_core_ed25519_add: Call;
  crypto_core_ed25519_from_uniform: Call;
  crypto_core_ed25519_is_valid_point(point: Uint8Array): boolean;
  crypto_scalarmult_ed25519_noclamp: Call;
  crypto_scalarmult_ed25519_base_noclamp: Call;
}

/** Undefined where the optional addon is not installed or has no build for the platform. */
export function loadSodiumNative(): Sodium | undefined {
  let native: SodiumNative;
  try {
    native = createRequire(import.meta.url)('sodium-native');
  } catch {
    return undefined;
  }
  const returning =
    (call: Call) =>
    (...operands: Uint8Array[]): Uint8Array => {
      const result = new Uint8Array(32);
      call(result, ...operands);
      return result;
    };
  return {
    add: returning(native.crypto_core_ed25519_add),
    multiply: returning(native.crypto_scalarmult_ed25519_noclamp),
    multiplyBase: returning(native.crypto_scalarmult_ed25519_base_noclamp),
    isValidPoint: native.crypto_core_ed25519_is_valid_point,
    fromUniform: returning(native.crypto_core_ed25519_from_uniform),
  };
}

export function loadOpenssl(): Promise<typeof import('./openssl.js')> {
  return import('./openssl.js');
}
