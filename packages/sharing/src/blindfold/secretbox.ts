/** NaCl's XSalsa20-Poly1305. A box is the tag and then the ciphertext. `#secretbox` picks one. */
export interface Secretbox {
  seal(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array): Uint8Array;
  /** The box is at least a tag. Undefined if it does not authenticate. */
  open(key: Uint8Array, nonce: Uint8Array, box: Uint8Array): Uint8Array | undefined;
}

export const KEY_SIZE = 32;
export const NONCE_SIZE = 24;
export const TAG_SIZE = 16;
