// `#scrypt` on Node. Elsewhere it is scrypt-noble.ts.
import crypto from 'node:crypto';
import type { Scrypt } from './scrypt-noble.js';

export const scrypt: Scrypt = (passphrase, salt, { N, r, p }) =>
  new Promise((resolve, reject) => {
    const options = { N, r, p, maxmem: 128 * r * (N + p + 2) };
    crypto.scrypt(passphrase, salt, 32, options, (error, key) =>
      error ? reject(error) : resolve(new Uint8Array(key)),
    );
  });
