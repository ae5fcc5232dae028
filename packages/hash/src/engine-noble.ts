import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { sha3_256, sha3_384, sha3_512, shake128, shake256 } from '@noble/hashes/sha3.js';
import { blake2x } from './blake2x.js';
import type { Engine, XofCore } from './engine.js';

const HASHES = {
  sha256,
  sha384,
  sha512,
  'sha3-256': sha3_256,
  'sha3-384': sha3_384,
  'sha3-512': sha3_512,
  blake2b,
  blake2s,
};

const SHAKES = { shake128, shake256 };

function shakeCore(sponge: ReturnType<typeof shake128.create>): XofCore {
  return {
    update: (data) => sponge.update(data),
    read: (length) => sponge.xof(length),
    clone: () => shakeCore(sponge.clone()),
  };
}

export const noble: Engine = {
  name: 'noble',
  has: () => true,
  digest: (id, data) => HASHES[id](data),
  hash: (id) => HASHES[id].create(),
  hmac: (id, key) => hmac.create(HASHES[id], key),
  xof: (id, parameters) =>
    id === 'blake2xb' || id === 'blake2xs'
      ? blake2x(id, parameters)
      : shakeCore(SHAKES[id].create()),
};
