import { invalidKey } from '@ptk/core/internal';
import { type ClusterKey, protocolOf } from './key.js';
import type { Ciphertext, Plaintext } from './protocol.js';
import type { PublicKey } from './public-key.js';
import type { SecretKey } from './secret-key.js';

/** A number or a bigint is a 32-bit signed integer. A string or bytes are up to 4,096 bytes. */
export async function encrypt(
  key: SecretKey | ClusterKey | PublicKey,
  plaintext: number | Plaintext,
): Promise<Ciphertext> {
  return protocolOf(key).encrypt(plaintext);
}

/** An integer comes back as a bigint. With a threshold, any shares that are enough will do. */
export async function decrypt(
  key: SecretKey | ClusterKey,
  ciphertext: Ciphertext,
): Promise<Plaintext> {
  return decryptNow(key, ciphertext);
}

export function decryptNow(key: SecretKey | ClusterKey, ciphertext: unknown): Plaintext {
  const { decrypt } = protocolOf(key);
  if (decrypt) return decrypt(ciphertext);
  throw invalidKey(
    key.operations.match
      ? "a match key makes hashes, which can't be decrypted; encrypt a value and compare"
      : "a public key can't decrypt; the secret key is needed",
  );
}
