// The store operation: the encoded plaintext is shared among the nodes, and a secret key then seals
// each share.
import { concatBytes, decryptionFailed, parseBase64, randomBytes, toBase64 } from '@ptk/core';
import { loadSecretbox } from '#secretbox';
import { invalid } from '../errors.js';
import { assertEnough } from '../scheme.js';
import { xor } from '../xor.js';
import type { Shape } from './attributes.js';
import { decode, encode, MAX_LENGTH } from './plaintext.js';
import type { Protocol } from './protocol.js';
import { NONCE_SIZE, TAG_SIZE } from './secretbox.js';
import { thresholdBytes } from './threshold-bytes.js';

/** More than the base64 of any share. */
const MAX_CHARACTERS = 2 * MAX_LENGTH;

function unpack(text: unknown): Uint8Array {
  const bytes = typeof text === 'string' && text.length <= MAX_CHARACTERS && parseBase64(text);
  if (bytes) return bytes;
  throw invalid(`a store key takes base64 from each node, of ${MAX_CHARACTERS} characters at most`);
}

function sealedWith(key: Uint8Array) {
  const { seal, open } = loadSecretbox();
  return {
    write(share: Uint8Array): string {
      const nonce = randomBytes(NONCE_SIZE);
      return toBase64(concatBytes(nonce, seal(key, nonce, share)));
    },
    read(text: unknown): Uint8Array {
      const bytes = unpack(text);
      const share =
        bytes.length > NONCE_SIZE + TAG_SIZE &&
        open(key, bytes.subarray(0, NONCE_SIZE), bytes.subarray(NONCE_SIZE));
      if (!share) throw decryptionFailed();
      return share;
    },
  };
}

export function store({ nodes: shares, threshold }: Shape, key?: Uint8Array): Protocol {
  const { write, read } = key ? sealedWith(key) : { write: toBase64, read: unpack };

  if (shares === 1) {
    return {
      encrypt: (plaintext) => write(encode(plaintext)),
      decrypt: (ciphertext) => decode(read(ciphertext)),
    };
  }
  const scheme = threshold ? thresholdBytes({ threshold, shares }) : xor({ shares });
  return {
    encrypt: (plaintext) => scheme.split(encode(plaintext)).map((share) => write(share)),
    decrypt(ciphertext) {
      assertEnough(ciphertext, scheme);
      // Two XOR shares that are one would cancel, and read as 0. Unsealed ones can be equal by chance.
      if (key && ciphertext.some((text, i) => ciphertext.indexOf(text) < i)) {
        throw invalid('a share is repeated');
      }
      return decode(scheme.combine(Array.from(ciphertext, read)));
    },
  };
}
