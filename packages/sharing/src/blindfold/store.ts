// The store operation: the encoded plaintext is shared among the nodes, and a secret key then seals
// each share.

import { concatBytes, parseBase64, randomBytes, toBase64 } from '@ptk/core';
import { decryptionFailed, invalid } from '@ptk/core/internal';
import { loadSecretbox } from '#secretbox';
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
  const secretbox = loadSecretbox();
  return {
    seal(share: Uint8Array): Uint8Array {
      const nonce = randomBytes(NONCE_SIZE);
      return concatBytes(nonce, secretbox.seal(key, nonce, share));
    },
    open(sealed: Uint8Array): Uint8Array {
      const share =
        sealed.length > NONCE_SIZE + TAG_SIZE &&
        secretbox.open(key, sealed.subarray(0, NONCE_SIZE), sealed.subarray(NONCE_SIZE));
      if (!share) throw decryptionFailed();
      return share;
    },
  };
}

const asItIs = (share: Uint8Array): Uint8Array => share;

function haveOneNonce(a: Uint8Array, b: Uint8Array): boolean {
  for (let i = 0; i < NONCE_SIZE; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function store({ nodes: shares, threshold }: Shape, key?: Uint8Array): Protocol {
  const { seal, open } = key ? sealedWith(key) : { seal: asItIs, open: asItIs };

  if (shares === 1) {
    return {
      encrypt: (plaintext) => toBase64(seal(encode(plaintext))),
      decrypt: (ciphertext) => decode(open(unpack(ciphertext))),
    };
  }
  const scheme = threshold ? thresholdBytes({ threshold, shares }) : xor({ shares });
  return {
    encrypt: (plaintext) => scheme.split(encode(plaintext)).map((share) => toBase64(seal(share))),
    decrypt(ciphertext) {
      assertEnough(ciphertext, scheme);
      const sealed = Array.from(ciphertext, unpack);
      // Two XOR shares that are one would cancel, and read as 0. Unsealed ones can be equal by chance.
      if (key && sealed.some((a, i) => sealed.findIndex((b) => haveOneNonce(a, b)) < i)) {
        throw invalid('a share is repeated');
      }
      return decode(scheme.combine(sealed.map(open)));
    },
  };
}
