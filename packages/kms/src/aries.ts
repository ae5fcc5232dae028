// The records of Aries' local KMS: an envelope whose data key is encrypted as base64url text.

import { parseBase64, toBase64, utf8ToBytes } from '@ptk/core';
import { assertBytes, decodeText, decryptionFailed } from '@ptk/core/internal';
import { envelopeAead } from './envelope.js';
import { join, NONE } from './primitives/common.js';
import type { Kek } from './protection.js';
import { withRandomNonce } from './types/nonce-aead.js';

/** The `kek` with which `Keyset.read` opens a stored record. `masterKey` is the local lock's. */
export function ariesKek(masterKey: Uint8Array): Kek {
  assertBytes(masterKey, "Aries' master key", 32, 'ERR_PTK_INVALID_KEY');
  const key = new Uint8Array(masterKey);
  const lock = () => withRandomNonce('aes-256-gcm', key);
  return envelopeAead({
    async encrypt(dek) {
      const text = toBase64(dek).replaceAll('+', '-').replaceAll('/', '_');
      return join(NONE, await (await lock()).encrypt(utf8ToBytes(text), NONE));
    },
    async decrypt(wrapped) {
      const dek = parseBase64(decodeText(await (await lock()).decrypt(wrapped, NONE)) ?? '?');
      if (!dek) throw decryptionFailed();
      return dek;
    },
  });
}
