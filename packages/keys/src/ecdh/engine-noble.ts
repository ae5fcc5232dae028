import type { Curve } from '../curves.js';
import { randomKeyPair } from '../generate.js';
import { LOADERS } from '../noble-curves.js';
import type { Engine, Party } from './engine.js';

interface Agreeing {
  getSharedSecret(secret: Uint8Array, peer: Uint8Array): Uint8Array;
}

async function load(curve: Curve, secret: Uint8Array, publicKey: Uint8Array): Promise<Party> {
  const noble = (await LOADERS[curve.id]()) as unknown as Agreeing;
  // On an `EC` curve the result is a compressed point.
  return { publicKey, agree: (peer) => noble.getSharedSecret(secret, peer).slice(-curve.size) };
}

export const noble: Engine = {
  async generate(curve) {
    const { secret, publicKey } = await randomKeyPair(curve);
    return load(curve, secret, publicKey);
  },
  load,
};
