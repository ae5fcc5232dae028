// HMAC and HKDF by HashType.
import { checkLength } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { oneOf, SHA1, SHA224, SHA256, SHA384, SHA512 } from './common.js';

type Bytes = Uint8Array;

export interface KeyedHash {
  readonly size: number;
  hmac(key: Bytes, ...parts: Bytes[]): Bytes;
  hkdf(args: { secret: Bytes; salt: Bytes; info: Bytes; length: number }): Bytes;
}

function current(id: string): KeyedHash {
  const { size, createHmac, hkdf } = getHash(id);
  return {
    size,
    hmac: (key, ...parts) =>
      parts.reduce((mac, part) => mac.update(part), createHmac(key)).digest(),
    hkdf,
  };
}

/** @ptk/hash leaves these two out, so that nobody picks them. Old keysets have them. */
async function retired(id: 'sha1' | 'sha224'): Promise<KeyedHash> {
  const [{ hmac }, { hkdf }, { sha1 }, { sha224 }] = await Promise.all([
    import('@noble/hashes/hmac.js'),
    import('@noble/hashes/hkdf.js'),
    import('@noble/hashes/legacy.js'),
    import('@noble/hashes/sha2.js'),
  ]);
  const hash = { sha1, sha224 }[id];
  return {
    size: hash.outputLen,
    hmac: (key, ...parts) =>
      parts.reduce((mac, part) => mac.update(part), hmac.create(hash, key)).digest(),
    hkdf({ secret, salt, info, length }) {
      checkLength(`the length of HKDF with ${id}`, length, 255 * hash.outputLen);
      return hkdf(hash, secret, salt, info, length);
    },
  };
}

const LOADERS: Record<number, () => KeyedHash | Promise<KeyedHash>> = {
  [SHA1]: () => retired('sha1'),
  [SHA384]: () => current('sha384'),
  [SHA256]: () => current('sha256'),
  [SHA512]: () => current('sha512'),
  [SHA224]: () => retired('sha224'),
};

export const loadHash = async (type: number): Promise<KeyedHash> =>
  oneOf('hash type', LOADERS, type)();
