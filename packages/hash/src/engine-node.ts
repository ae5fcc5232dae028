import { createHash, createHmac } from 'node:crypto';
import type { Engine } from './engine.js';

export const engine: Engine = {
  hash: (id) => createHash(id),
  hmac: (id, key) => createHmac(id, key),
};
