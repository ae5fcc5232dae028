import { randomBytes } from '@ptk/core';
import { assertOptions } from '@ptk/core/internal';
import { engine } from '#engine';
import { type Curve, type CurveName, getCurve } from './curves.js';
import { readMetadata } from './jwk.js';
import { createKey, type Key } from './key.js';
import type { KeyMetadata } from './material.js';

export async function generateKey(name: CurveName, metadata: KeyMetadata = {}): Promise<Key> {
  assertOptions(metadata, ['kid', 'alg', 'use', 'key_ops', 'ptk']);
  const curve = getCurve(name);
  const { secret } = await randomKeyPair(curve);
  return createKey({ curve, secret, publicKeys: [], metadata: readMetadata({ ...metadata }) });
}

/** Random bits are out of range once in 10 tries on BLS12-381, and almost never elsewhere. */
export async function randomKeyPair(
  curve: Curve,
  tries = 40,
): Promise<{ secret: Uint8Array; publicKey: Uint8Array }> {
  const secret = randomBytes(curve.size);
  if (curve.id === 'P-521') secret[0] = (secret[0] as number) & 1;
  if (curve.id === 'BLS12381G2') secret[0] = (secret[0] as number) & 0x7f;
  try {
    return { secret, publicKey: await engine.derivePublicKey(curve, secret) };
  } catch (error) {
    if (tries === 1) throw error;
    return randomKeyPair(curve, tries - 1);
  }
}
