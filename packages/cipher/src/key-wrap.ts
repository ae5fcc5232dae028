// RFC 3394.

import {
  assertBytes,
  assertOptions,
  checkLimit,
  decryptionFailed,
  findById,
  invalid,
} from '@ptk/core/internal';
import { type CipherBackendName, type KeyWrapInfo, keyWraps } from './algorithms.js';
import { type CipherOptions, loadCore } from './backend.js';

export interface KeyWrap extends KeyWrapInfo {
  /** The name of the back end in use. */
  readonly backend: CipherBackendName;
  /** `key` is 16 to 4,096 bytes, in steps of 8. The result is 8 bytes longer. */
  wrap(args: { kek: Uint8Array; key: Uint8Array }): Promise<Uint8Array>;
  /** Returns the key, or throws `ERR_PTK_DECRYPTION_FAILED`. */
  unwrap(args: { kek: Uint8Array; wrapped: Uint8Array }): Promise<Uint8Array>;
}

const MAX_LENGTH = 4096;

const canWrap = (length: number): boolean => length >= 16 && length % 8 === 0;

export async function loadKeyWrap(name: string, options?: CipherOptions): Promise<KeyWrap> {
  const info = findById('key wrap', keyWraps, name);
  const { backend, core } = await loadCore(info, options, (engine) =>
    engine.keyWrap(info.keyLength),
  );
  const checkKek = (kek: Uint8Array): void =>
    assertBytes(kek, `a wrapping key for ${info.id}`, info.keyLength, 'ERR_PTK_INVALID_KEY');

  return Object.freeze<KeyWrap>({
    ...info,
    backend,

    async wrap(args) {
      assertOptions(args, ['kek', 'key']);
      const { kek, key } = args;
      checkKek(kek);
      assertBytes(key, 'the key to wrap');
      checkLimit('the key to wrap', key.length, MAX_LENGTH, 'bytes');
      if (canWrap(key.length)) return core.wrap(kek, key);
      throw invalid(
        `AES key wrap takes a key of 16 bytes or more, in steps of 8, not ${key.length}`,
      );
    },

    async unwrap(args) {
      assertOptions(args, ['kek', 'wrapped']);
      const { kek, wrapped } = args;
      checkKek(kek);
      assertBytes(wrapped, 'the wrapped key');
      const length = wrapped.length - 8;
      const key = canWrap(length) && length <= MAX_LENGTH && (await core.unwrap(kek, wrapped));
      if (!key) throw decryptionFailed();
      return key;
    },
  });
}
