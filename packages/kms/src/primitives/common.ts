import { assertBytes, assertNoMore, checkLimit, decryptionFailed } from '@ptk/core/internal';
import type { Entry } from '../entry.js';
import { isMismatch } from '../errors.js';
import type { Later, Parts, Purpose } from '../key-type.js';
import type { Keyring } from '../keyring.js';

export interface Encrypter {
  encrypt(plaintext: Uint8Array, associatedData?: Uint8Array): Promise<Uint8Array>;
}

export interface Decrypter {
  /** Returns the plaintext, or throws `ERR_PTK_DECRYPTION_FAILED`. */
  decrypt(ciphertext: Uint8Array, associatedData?: Uint8Array): Promise<Uint8Array>;
}

export interface Aead extends Encrypter, Decrypter {}

export const NONE = new Uint8Array();

/** Every key type takes this much in one call. */
const MAX_LENGTH = 2 ** 30;

/** The arguments of an `encrypt` or a `decrypt`. A ciphertext may be somewhat longer. */
export function checkSealing(
  name: 'the plaintext' | 'the ciphertext',
  data: unknown,
  associatedData: unknown,
  rest: readonly unknown[],
): asserts data is Uint8Array {
  assertNoMore(rest, 'the call takes the data and the associated data');
  assertBytes(data, name);
  assertBytes(associatedData, 'the associated data');
  checkLimit('the associated data', associatedData.length, MAX_LENGTH / 2, 'bytes');
  checkLimit(
    name,
    data.length,
    name === 'the plaintext' ? MAX_LENGTH : MAX_LENGTH + 2 ** 13,
    'bytes',
  );
}

/** For a call that may wait before it has read `bytes`, unless `isImmediate`. */
export const held = (bytes: Uint8Array, isImmediate = false): Uint8Array =>
  isImmediate ? bytes : new Uint8Array(bytes);

export function join(prefix: Uint8Array, parts: Parts): Uint8Array {
  const pieces = parts instanceof Uint8Array ? [parts] : parts;
  let length = prefix.length;
  for (const piece of pieces) length += piece.length;
  const joined = new Uint8Array(length);
  joined.set(prefix);
  let offset = prefix.length;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}

/**
 * The result of the first key for which `attempt` does not throw. If there is none, the keys that
 * got as far as a verdict speak first: the others may only be of another curve or scheme.
 */
export async function firstThatHolds<P extends Purpose, T>(
  entries: readonly Entry<P>[],
  attempt: (entry: Entry<P>) => Promise<T>,
  none?: () => Error,
): Promise<T> {
  const errors: unknown[] = [];
  for (const entry of entries) {
    try {
      return await attempt(entry);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors.find(isMismatch) ?? errors[0] ?? none?.();
}

/** The enabled keys that load. If none does, the primary says why. */
export async function usable<P extends Purpose>({ enabled, primary }: Keyring<P>) {
  const loaded = await Promise.allSettled(enabled.map((entry) => entry.secret()));
  const keys = loaded.flatMap((key) => (key.status === 'fulfilled' ? [key.value] : []));
  return keys.length > 0 ? keys : [await primary.secret()];
}

/** With one error for whatever a key type throws, so that it tells nothing. */
export async function decrypted(decrypt: () => Later<Uint8Array>): Promise<Uint8Array> {
  let plaintext: unknown;
  try {
    plaintext = await decrypt();
  } catch {
    throw decryptionFailed();
  }
  // A key type that returns false or nothing has not decrypted.
  if (plaintext instanceof Uint8Array) return plaintext;
  throw decryptionFailed();
}
