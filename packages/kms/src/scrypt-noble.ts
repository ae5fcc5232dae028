/** RFC 7914, for a key of 32 bytes. */
export type Scrypt = (
  passphrase: Uint8Array,
  salt: Uint8Array,
  cost: { N: number; r: number; p: number },
) => Promise<Uint8Array>;

export const scrypt: Scrypt = async (passphrase, salt, cost) =>
  (await import('@noble/hashes/scrypt.js')).scryptAsync(passphrase, salt, { ...cost, dkLen: 32 });
