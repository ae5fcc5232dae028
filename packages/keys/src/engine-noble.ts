import type { ECDSA } from '@noble/curves/abstract/weierstrass.js';
import type { Engine } from './engine.js';
import { LOADERS } from './noble-curves.js';

export const engine: Engine = {
  async derivePublicKey({ id }, secret) {
    return (await LOADERS[id]()).getPublicKey(secret, false);
  },

  async decompress({ id }, point) {
    return ((await LOADERS[id]()) as ECDSA).Point.fromBytes(point).toBytes(false);
  },
};
