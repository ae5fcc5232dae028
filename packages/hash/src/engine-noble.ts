import { hmac } from '@noble/hashes/hmac.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import type { Engine } from './engine.js';

const hashes = { sha256, sha512 };

export const engine: Engine = {
  hash: (id) => hashes[id].create(),
  hmac: (id, key) => hmac.create(hashes[id], key),
};
