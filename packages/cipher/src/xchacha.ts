// draft-irtf-cfrg-xchacha-03, section 2, on top of a ChaCha20-Poly1305 that lacks it.
import { hchacha } from '@noble/ciphers/chacha.js';
import { utf8ToBytes } from '@ptk/core';
import type { AeadCore } from './engine.js';

const words = (bytes: Uint8Array): Uint32Array => new Uint32Array(new Uint8Array(bytes).buffer);

const SIGMA = words(utf8ToBytes('expand 32-byte k'));

function shorten(key: Uint8Array, nonce: Uint8Array): [subkey: Uint8Array, nonce: Uint8Array] {
  const subkey = new Uint32Array(8);
  hchacha(SIGMA, words(key), words(nonce.subarray(0, 16)), subkey);
  const rest = new Uint8Array(12);
  rest.set(nonce.subarray(16), 4);
  return [new Uint8Array(subkey.buffer), rest];
}

export const withExtendedNonce = (chacha: AeadCore): AeadCore => ({
  seal: (key, nonce, ...rest) => chacha.seal(...shorten(key, nonce), ...rest),
  open: (key, nonce, ...rest) => chacha.open(...shorten(key, nonce), ...rest),
});
