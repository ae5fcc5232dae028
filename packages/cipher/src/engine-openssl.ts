// `#openssl` on Node. Elsewhere it is engine-none.ts.
import crypto from 'node:crypto';
import { type AeadCore, type Engine, orUndefined } from './engine.js';

/** node:crypto holds its output twice for a moment, so large inputs go through in pieces. */
const PIECE = 2 ** 16;
const WHOLE = 2 ** 20;

const CTR: Record<number, string> = { 16: 'aes-128-ctr', 24: 'aes-192-ctr', 32: 'aes-256-ctr' };

/** RFC 3394, section 2.2.3.1. */
const WRAP_IV = new Uint8Array(8).fill(0xa6);

/** Runtimes on BoringSSL, and FIPS builds, lack some of the algorithms. */
const has = (name: string): boolean => crypto.getCipherInfo(name) !== undefined;

/** The whole output, which is at most `room` bytes. */
function run(cipher: crypto.Cipher | crypto.Decipher, input: Uint8Array, room: number): Uint8Array {
  const output = new Uint8Array(room);
  let length = 0;
  const append = (piece: Uint8Array): void => {
    output.set(piece, length);
    length += piece.length;
  };
  for (let i = 0; i < input.length; i += PIECE) append(cipher.update(input.subarray(i, i + PIECE)));
  append(cipher.final());
  return length === room ? output : output.subarray(0, length);
}

/** For a cipher whose output is as long as its input. Up to `WHOLE` bytes, it spares a copy. */
function stream(cipher: crypto.Cipher | crypto.Decipher, input: Uint8Array): Uint8Array {
  if (input.length > WHOLE) return run(cipher, input, input.length);
  const { buffer, byteOffset, length } = cipher.update(input);
  cipher.final();
  return new Uint8Array(buffer, byteOffset, length);
}

function aead(algorithm: string): AeadCore | undefined {
  if (!has(algorithm)) return undefined;
  // ChaCha20-Poly1305 takes the same calls as GCM.
  const name = algorithm as crypto.CipherGCMTypes;
  const options = { authTagLength: 16 };
  return {
    seal(key, nonce, aad, plaintext) {
      const cipher = crypto.createCipheriv(name, key, nonce, options).setAAD(aad);
      return [stream(cipher, plaintext), new Uint8Array(cipher.getAuthTag())];
    },
    open(key, nonce, aad, ciphertext, tag) {
      const cipher = crypto.createDecipheriv(name, key, nonce, options).setAAD(aad).setAuthTag(tag);
      return orUndefined(() => stream(cipher, ciphertext));
    },
  };
}

export const openssl: Engine | undefined = {
  gcm: (keyLength) => aead(`aes-${8 * keyLength}-gcm`),

  cbc(keyLength, hash) {
    const name = `aes-${8 * keyLength}-cbc`;
    if (!has(name)) return undefined;
    return {
      encrypt(key, iv, plaintext) {
        const padded = plaintext.length + 16 - (plaintext.length % 16);
        return run(crypto.createCipheriv(name, key, iv), plaintext, padded);
      },
      decrypt: (key, iv, ciphertext) =>
        orUndefined(() =>
          run(crypto.createDecipheriv(name, key, iv), ciphertext, ciphertext.length),
        ),
      hmac: (key, parts) =>
        parts.reduce((hmac, part) => hmac.update(part), crypto.createHmac(hash, key)).digest(),
    };
  },

  ctr: (key, counter, data) =>
    stream(crypto.createCipheriv(CTR[key.length] as string, key, counter), data),

  chacha: () => aead('chacha20-poly1305'),

  async xchacha() {
    const chacha = aead('chacha20-poly1305');
    return chacha && (await import('./xchacha.js')).withExtendedNonce(chacha);
  },

  keyWrap(keyLength) {
    const name = `id-aes${8 * keyLength}-wrap`;
    if (!has(name)) return undefined;
    return {
      wrap: (kek, key) => run(crypto.createCipheriv(name, kek, WRAP_IV), key, key.length + 8),
      unwrap: (kek, wrapped) =>
        orUndefined(() =>
          run(crypto.createDecipheriv(name, kek, WRAP_IV), wrapped, wrapped.length - 8),
        ),
    };
  },
};
