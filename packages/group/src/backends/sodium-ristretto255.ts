// ristretto255 on libsodium's WebAssembly, as the addon does not export it. A point is its
// canonical encoding: libsodium has no other form, and no multi-scalar multiplication.

import { equalBytes } from '@ptk/core';
import { integerToBytes } from '@ptk/core/internal';
import sodium from 'libsodium-wrappers-sumo';
import { type GroupBackend, sumSeparately } from '../backend.js';

export async function sodiumRistretto255(): Promise<GroupBackend<Uint8Array>> {
  await sodium.ready;
  const toBytes = (k: bigint): Uint8Array => integerToBytes(k, 32, 'little-endian');
  const identity = new Uint8Array(32);
  const generator = sodium.crypto_scalarmult_ristretto255_base(toBytes(1n));
  const backend: GroupBackend<Uint8Array> = {
    name: 'sodium',
    group: 'ristretto255',
    generator,
    identity,
    // Some releases of libsodium ignore the top bit, which RFC 9496 refuses.
    decode: (bytes) =>
      (bytes[31] as number) < 0x80 && sodium.crypto_core_ristretto255_is_valid_point(bytes)
        ? bytes
        : undefined,
    encode: (point) => point,
    add: (a, b) => sodium.crypto_core_ristretto255_add(a, b),
    negate: (point) => sodium.crypto_core_ristretto255_sub(identity, point),
    equals: equalBytes,
    multiply(point, k) {
      // libsodium refuses a product that is the identity.
      if (k === 0n || equalBytes(point, identity)) return identity;
      if (point === generator) return sodium.crypto_scalarmult_ristretto255_base(toBytes(k));
      return sodium.crypto_scalarmult_ristretto255(toBytes(k), point);
    },
    separateProductsUpTo: Number.POSITIVE_INFINITY,
    sumOfProductsVartime: (terms) => sumSeparately(backend, terms),
    mapToGroup: (uniform) => sodium.crypto_core_ristretto255_from_hash(uniform),
  };
  return backend;
}
