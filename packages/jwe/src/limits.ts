import { assertOptions, assertWhole } from '@ptk/core/internal';

export interface Limits {
  /** Characters of the whole message, apart from its ciphertext and `aad`. */
  readonly headerSize: number;
  readonly recipients: number;
  /** Combinations of a recipient, a key and a sender that are tried. */
  readonly attempts: number;
  /** PBKDF2 iterations, over all the recipients and passphrases that would be tried. */
  readonly pbes2Count: number;
  /** Bytes of a plaintext that was compressed. */
  readonly inflatedSize: number;
}

const DEFAULTS: Limits = {
  headerSize: 2 ** 17,
  recipients: 100,
  attempts: 2000,
  pbes2Count: 1_000_000,
  inflatedSize: 2 ** 20,
};

/** Bytes of the plaintext and `aad` together. A JWE is a string, which V8 keeps below 2^29. */
export const MAX_CONTENT = 2 ** 28;
export const MAX_MESSAGE = 360_000_000;

/** Bytes of ciphertext, over all the content keys that are tried on one message. */
export const MAX_TRIED = 2 ** 30;

/** The most iterations that OpenSSL takes, whatever `pbes2Count` allows. */
export const MAX_PBES2 = 2 ** 31 - 1;

export function readLimits(given: Partial<Limits> | undefined): Limits {
  if (given === undefined) return DEFAULTS;
  assertOptions(given, Object.keys(DEFAULTS));
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of stated) assertWhole(value, `limits.${name}`, 1);
  return { ...DEFAULTS, ...Object.fromEntries(stated) };
}
