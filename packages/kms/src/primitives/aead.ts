// AEAD, deterministic AEAD and hybrid encryption: the key's prefix, and then its own output.

import { concatBytes, PtkError } from '@ptk/core';
import { assertBytes, assertOptions, decryptionFailed, unsupported } from '@ptk/core/internal';
import type { Decrypts } from '../key-type.js';
import type { Keyring } from '../keyring.js';
import {
  type Aead,
  checkSealing,
  type Decrypter,
  decrypted,
  type Encrypter,
  firstThatHolds,
  join,
  NONE,
} from './common.js';

type Symmetric = 'aead' | 'deterministic-aead';

export function decrypter(ring: Keyring<Symmetric | 'hybrid'>): Decrypter {
  return {
    async decrypt(ciphertext, associatedData = NONE, ...rest: never[]) {
      checkSealing('the ciphertext', ciphertext, associatedData, rest);
      // `firstThatHolds` and `decrypted`, unrolled: on a small message their promises would show.
      let unusable: unknown;
      let wasTried = false;
      for (const entry of ring.candidates(ciphertext)) {
        let key: Decrypts | undefined;
        try {
          key = entry.loaded ?? (await entry.secret());
          wasTried = true;
          const result = key.decrypt(ciphertext.subarray(entry.prefix.length), associatedData);
          const plaintext = result instanceof Uint8Array ? result : await result;
          if (plaintext instanceof Uint8Array) return plaintext;
        } catch (error) {
          if (!key) unusable ??= error;
        }
      }
      const reason = ring.whyNot(ciphertext);
      if (reason) throw new PtkError('ERR_PTK_DECRYPTION_FAILED', `decryption failed: ${reason}`);
      throw wasTried || !unusable ? decryptionFailed() : unusable;
    },
  };
}

export function aead(ring: Keyring<Symmetric>): Aead {
  const { primary } = ring;
  return {
    ...decrypter(ring),
    async encrypt(plaintext, associatedData = NONE, ...rest: never[]) {
      checkSealing('the plaintext', plaintext, associatedData, rest);
      const key = primary.loaded ?? (await primary.secret());
      const parts = key.encrypt(plaintext, associatedData);
      return join(primary.prefix, Array.isArray(parts) ? parts : await parts);
    },
  };
}

export function hybridEncrypter({ primary }: Keyring<'hybrid'>): Encrypter {
  return {
    async encrypt(plaintext, context = NONE, ...rest: never[]) {
      checkSealing('the plaintext', plaintext, context, rest);
      const key = await primary.public();
      return join(primary.prefix, await key.encrypt(plaintext, context));
    },
  };
}

export interface Detached {
  readonly nonce: Uint8Array;
  /** With the tag at its end. */
  readonly ciphertext: Uint8Array;
}

/** The form of Aries' Encrypt: no prefix, and the nonce apart. Decryption tries each key. */
export interface DetachedAead {
  encrypt(plaintext: Uint8Array, associatedData?: Uint8Array): Promise<Detached>;
  decrypt(sealed: Detached, associatedData?: Uint8Array): Promise<Uint8Array>;
}

export function detachedAead({ primary, enabled }: Keyring<'aead'>): DetachedAead {
  return {
    async encrypt(plaintext, associatedData = NONE, ...rest: never[]) {
      checkSealing('the plaintext', plaintext, associatedData, rest);
      const key = await primary.secret();
      if (!key.nonceLength) throw unsupported("the primary key's type has no nonce to detach");
      const sealed = join(NONE, await key.encrypt(plaintext, associatedData));
      return { nonce: sealed.slice(0, key.nonceLength), ciphertext: sealed.slice(key.nonceLength) };
    },

    async decrypt(sealed, associatedData = NONE, ...rest: never[]) {
      assertOptions(sealed, ['nonce', 'ciphertext']);
      const { nonce, ciphertext } = sealed;
      assertBytes(nonce, 'the nonce');
      checkSealing('the ciphertext', ciphertext, associatedData, rest);
      const joined = concatBytes(nonce, ciphertext);
      return firstThatHolds(enabled, async (entry) => {
        const key = await entry.secret();
        if (key.nonceLength !== nonce.length) throw decryptionFailed();
        return decrypted(() => key.decrypt(joined, associatedData));
      });
    },
  };
}
