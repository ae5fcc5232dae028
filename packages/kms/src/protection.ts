// How keys are kept at rest: under a passphrase, under another key, or in the clear.

import { concatBytes, equalBytes, PtkError } from '@ptk/core';
import { assertBytes, invalid } from '@ptk/core/internal';
import type { KeysetHandle } from './handle.js';
import type { Later } from './key-type.js';
import { isUnderPassphrase, passphraseAead } from './passphrase.js';
import { NONE } from './primitives/common.js';

/** Any AEAD: the `aead()` of a keyset, or calls to a cloud KMS. */
export interface Kek {
  encrypt(plaintext: Uint8Array, associatedData: Uint8Array): Later<Uint8Array>;
  decrypt(ciphertext: Uint8Array, associatedData: Uint8Array): Later<Uint8Array>;
}

/** One of the first three. */
export interface Protection {
  readonly passphrase?: string | Uint8Array | undefined;
  readonly kek?: Kek | undefined;
  readonly cleartext?: boolean | undefined;
  /** With `passphrase` or `kek`. Reading takes the same as writing did. */
  readonly associatedData?: Uint8Array | undefined;
}

export const PROTECTION = ['passphrase', 'kek', 'cleartext', 'associatedData'];

export type ProtectionName = 'passphrase' | 'kek' | 'cleartext';

/** `context` goes before the caller's associated data. */
export interface Lock {
  readonly name: ProtectionName;
  seal(secret: Uint8Array, context?: Uint8Array): Promise<Uint8Array>;
  open(sealed: Uint8Array, context?: Uint8Array): Promise<Uint8Array>;
  /** Throws if the lock's key is in one of these keysets, which it is about to lock in. */
  assertOutside(keysets: readonly KeysetHandle[]): Promise<void>;
}

const OPEN: Lock = {
  name: 'cleartext',
  seal: async (bytes) => bytes,
  open: async (bytes) => bytes,
  assertOutside: async () => {},
};

/** Undefined if the options name no protection. */
export function toLock(options: Protection): Lock | undefined {
  const { passphrase, kek, cleartext = false, associatedData } = options;
  if (typeof cleartext !== 'boolean') throw invalid('`cleartext` must be true or false');
  const named = [passphrase !== undefined, kek !== undefined, cleartext].filter(Boolean).length;
  if (named > 1) throw invalid('pass only one of `passphrase`, `kek` and `cleartext`');
  if (cleartext || named === 0) {
    if (associatedData !== undefined) throw invalid('associated data needs `passphrase` or `kek`');
    return cleartext ? OPEN : undefined;
  }
  if (associatedData !== undefined) assertBytes(associatedData, 'the associated data');
  const extra = new Uint8Array(associatedData ?? NONE);
  const aead = passphrase === undefined ? guarded(kek) : passphraseAead(passphrase);
  const name = passphrase === undefined ? 'kek' : 'passphrase';

  const lock: Lock = {
    name,
    async assertOutside(keysets) {
      if (name !== 'kek') return;
      const probe = await aead.encrypt(new Uint8Array(32), NONE);
      for (const keyset of keysets.filter(({ purpose }) => purpose === 'aead')) {
        const opens = await (async () => keyset.aead().decrypt(probe))().then(
          () => true,
          () => false,
        );
        if (opens)
          throw invalid(
            'the new key-encryption key is among the keys that it would lock in; use another',
          );
      }
    },
    async seal(secret, context = NONE) {
      const sealed = await aead.encrypt(secret, concatBytes(context, extra));
      // What is about to replace the only copy of some keys had better open.
      if (equalBytes(await lock.open(sealed, context), secret)) return sealed;
      throw invalid('`kek` did not decrypt what it had encrypted');
    },
    async open(sealed, context = NONE) {
      try {
        return await aead.decrypt(sealed, concatBytes(context, extra));
      } catch (error) {
        // With a cause, the caller's own code failed, and perhaps only for want of a network.
        const { code, cause } = error as PtkError;
        if (code !== 'ERR_PTK_DECRYPTION_FAILED' || cause !== undefined) throw error;
        const what = name === 'kek' ? 'key-encryption key' : name;
        const message = `the keys do not open: the ${what} or the associated data is wrong, or they were changed`;
        throw new PtkError('ERR_PTK_DECRYPTION_FAILED', message);
      }
    },
  };
  return lock;
}

export const protectionOf = (ciphertext: Uint8Array): ProtectionName =>
  isUnderPassphrase(ciphertext) ? 'passphrase' : 'kek';

const NEEDS: Record<ProtectionName, string> = {
  passphrase: 'is encrypted under a passphrase; pass `passphrase`',
  kek: 'is encrypted under a key-encryption key; pass `kek`',
  cleartext: 'is not encrypted; if you expect that, pass `cleartext` alone',
};

/** Cleartext never passes for encrypted keys: anyone could have put it in their place. */
export function assertFits(
  lock: Lock | undefined,
  found: ProtectionName,
  what: string,
): asserts lock is Lock {
  if (lock?.name !== found) throw invalid(`${what} ${NEEDS[found]}`);
}

export function required(lock: Lock | undefined): Lock {
  if (lock) return lock;
  throw invalid('secret keys need `passphrase` or `kek`, or else `cleartext`');
}

/** A caller's AEAD, with its results checked and its failures as ptk's errors. */
export function guarded(kek: Kek | undefined) {
  if (typeof kek?.encrypt !== 'function' || typeof kek.decrypt !== 'function') {
    throw invalid("`kek` must have encrypt and decrypt, as a keyset's aead() does");
  }
  const calling = (use: keyof Kek) => async (data: Uint8Array, associatedData: Uint8Array) => {
    let result: unknown;
    try {
      // It gets copies, which it may wipe or send away.
      result = await kek[use](new Uint8Array(data), new Uint8Array(associatedData));
    } catch (cause) {
      if (cause instanceof PtkError) throw cause;
      const code = use === 'decrypt' ? 'ERR_PTK_DECRYPTION_FAILED' : 'ERR_PTK_IO';
      throw new PtkError(
        code,
        `the key-encryption key failed to ${use}; the error's cause says why`,
        { cause },
      );
    }
    assertBytes(result, `the result of the key-encryption key's ${use}`);
    return new Uint8Array(result);
  };
  return { encrypt: calling('encrypt'), decrypt: calling('decrypt') };
}
