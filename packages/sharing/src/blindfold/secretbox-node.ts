import { createRequire } from 'node:module';
import { once } from '@ptk/core/internal';
import { type Secretbox, TAG_SIZE } from './secretbox.js';
import { loadSecretbox as loadPortable } from './secretbox-noble.js';

type Call = (output: Uint8Array, input: Uint8Array, nonce: Uint8Array, key: Uint8Array) => boolean;

export const loadSecretbox = once(() => loadNative() ?? loadPortable());

/** Undefined where the optional addon is not installed or has no build for the platform. */
function loadNative(): Secretbox | undefined {
  let sodium: { crypto_secretbox_easy: Call; crypto_secretbox_open_easy: Call };
  try {
    sodium = createRequire(import.meta.url)('sodium-native');
  } catch {
    return undefined;
  }
  return {
    seal(key, nonce, plaintext) {
      const box = new Uint8Array(TAG_SIZE + plaintext.length);
      sodium.crypto_secretbox_easy(box, plaintext, nonce, key);
      return box;
    },
    open(key, nonce, box) {
      const plaintext = new Uint8Array(box.length - TAG_SIZE);
      return sodium.crypto_secretbox_open_easy(plaintext, box, nonce, key) ? plaintext : undefined;
    },
  };
}
