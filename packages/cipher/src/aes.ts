// The modes of AES that Tink's key types need, besides the AEADs that take a nonce.

import * as noble from '@noble/ciphers/aes.js';
import { assertBytes, decryptionFailed, invalidKey } from '@ptk/core/internal';
import { openssl } from '#openssl';
import { orUndefined } from './engine.js';

function check(key: Uint8Array, lengths: number[], data?: Record<string, Uint8Array>): void {
  assertBytes(key, 'the key', undefined, 'ERR_PTK_INVALID_KEY');
  if (!lengths.includes(key.length)) {
    const message = `the key must be ${lengths.join(' or ')} bytes, not ${key.length}`;
    throw invalidKey(message);
  }
  for (const name in data) assertBytes(data[name], name);
}

const AES = [16, 24, 32];
const SIV = [32, 48, 64];

/** SP 800-38A, with the whole block as a big-endian counter. It authenticates nothing. */
export function ctr(key: Uint8Array, counter: Uint8Array, data: Uint8Array): Uint8Array {
  check(key, AES);
  assertBytes(data, 'data');
  assertBytes(counter, 'the counter block', 16);
  return openssl?.ctr?.(key, counter, data) ?? noble.ctr(key, counter).encrypt(data);
}

/** RFC 4493. */
export function cmac(key: Uint8Array, message: Uint8Array): Uint8Array {
  check(key, AES, { message });
  return noble.cmac.create(key).update(message).digest();
}

/** RFC 5297, with one string of associated data. The result is the SIV and then the ciphertext. */
export function sivEncrypt(
  key: Uint8Array,
  plaintext: Uint8Array,
  associatedData: Uint8Array,
): Uint8Array {
  check(key, SIV, { plaintext, associatedData });
  return noble.aessiv(key, associatedData).encrypt(plaintext);
}

export function sivDecrypt(
  key: Uint8Array,
  ciphertext: Uint8Array,
  associatedData: Uint8Array,
): Uint8Array {
  check(key, SIV, { ciphertext, associatedData });
  const plaintext = orUndefined(() => noble.aessiv(key, associatedData).decrypt(ciphertext));
  if (!plaintext) throw decryptionFailed();
  return plaintext;
}
