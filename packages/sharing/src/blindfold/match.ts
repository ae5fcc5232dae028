// The match operation: every node gets SHA-512 of a secret salt and the encoded plaintext.
import { toBase64 } from '@ptk/core';
import { getHash } from '@ptk/hash';
import type { Shape } from './attributes.js';
import { encode } from './plaintext.js';
import type { Protocol } from './protocol.js';

export const SALT_SIZE = 64;

export function match({ nodes }: Shape, salt: Uint8Array): Protocol {
  const sha512 = getHash('sha512');
  return {
    encrypt(plaintext) {
      const hash = toBase64(sha512.digest(salt, encode(plaintext)));
      return nodes === 1 ? hash : new Array(nodes).fill(hash);
    },
  };
}
