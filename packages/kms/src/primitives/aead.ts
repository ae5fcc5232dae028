// AEAD, deterministic AEAD and hybrid encryption: the key's prefix, and then its own output.

import { concatBytes, PtkError } from '@ptk/core';
import { assertBytes, assertOptions, decryptionFailed, unsupported } from '@ptk/core/internal';
import { isPending } from '../entry.js';
import type { Keyring } from '../keyring.js';
import {
  type Aead,
  checkSealing,
  type Decrypter,
  decrypted,
  type Encrypter,
  firstThatHolds,
  held,
  join,
  NONE,
} from './common.js';

type Symmetric = 'aead' | 'deterministic-aead';

export function decrypter(ring: Keyring<Symmetric | 'hybrid'>): Decrypter {
  return {
    async decrypt(ciphertext, associatedData = NONE, ...rest: never[]) {
      checkSealing('the ciphertext', ciphertext, associatedData, rest);
      const candidates = ring.candidates(ciphertext);
      const isImmediate = candidates.every(({ immediate }) => immediate.decrypt);
      const sealed = held(ciphertext, isImmediate);
      const ad = held(associatedData, isImmediate);
      // `firstThatHolds` and `decrypted`, unrolled: on a small message their promises would show.
      let unusable: unknown;
      let wasTried = false;
      for (const entry of candidates) {
        try {
          const own = sealed.subarray(entry.prefix.length);
          const result = entry.run('decrypt', (key) => key.decrypt(own, ad));
          const plaintext = isPending(result) ? await result : result;
          if (plaintext instanceof Uint8Array) return plaintext;
        } catch (error) {
          if (!entry.isLoaded) unusable ??= error;
        }
        wasTried ||= entry.isLoaded;
      }
      const reason = ring.whyNot(sealed);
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
      const data = held(plaintext, primary.immediate.encrypt);
      const ad = held(associatedData, primary.immediate.encrypt);
      const parts = primary.run('encrypt', (key) => key.encrypt(data, ad));
      return join(primary.prefix, isPending(parts) ? await parts : parts);
    },
  };
}

export function hybridEncrypter({ primary }: Keyring<'hybrid'>): Encrypter {
  return {
    async encrypt(plaintext, context = NONE, ...rest: never[]) {
      checkSealing('the plaintext', plaintext, context, rest);
      const [data, info] = [held(plaintext), held(context)];
      const key = await primary.public();
      return join(primary.prefix, await key.encrypt(data, info));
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
      const [data, ad] = [held(plaintext), held(associatedData)];
      const key = await primary.secret();
      if (!key.nonceLength) throw unsupported("the primary key's type has no nonce to detach");
      const sealed = join(NONE, await key.encrypt(data, ad));
      return { nonce: sealed.slice(0, key.nonceLength), ciphertext: sealed.slice(key.nonceLength) };
    },

    async decrypt(sealed, associatedData = NONE, ...rest: never[]) {
      assertOptions(sealed, ['nonce', 'ciphertext']);
      const { nonce, ciphertext } = sealed;
      assertBytes(nonce, 'the nonce');
      checkSealing('the ciphertext', ciphertext, associatedData, rest);
      const [joined, ad] = [concatBytes(nonce, ciphertext), held(associatedData)];
      const nonceLength = nonce.length;
      return firstThatHolds(enabled, async (entry) => {
        const key = await entry.secret();
        if (key.nonceLength !== nonceLength) throw decryptionFailed();
        return decrypted(() => key.decrypt(joined, ad));
      });
    },
  };
}
