// A passphrase as an AEAD. The format is in docs/kms-formats.md:
//
//     "ptk-pass" || version(1) || log2 N(1) || p(1) || salt(16) || nonce(12) || AES-256-GCM

import { concatBytes, equalBytes, PtkError, randomBytes, utf8ToBytes } from '@ptk/core';
import { checkLimit, decryptionFailed, invalid } from '@ptk/core/internal';
import { scrypt } from '#scrypt';
import { newerVersion } from './errors.js';
import { type Aead, join } from './primitives/common.js';
import { withRandomNonce } from './types/nonce-aead.js';

const MAGIC = utf8ToBytes('ptk-pass');
const VERSION = 1;
const SALT_LENGTH = 16;

/** 64 MiB, twice over. */
const DEFAULT = concatBytes(MAGIC, Uint8Array.of(VERSION, 16, 2));
const HEADER_LENGTH = DEFAULT.length + SALT_LENGTH;

/** With r = 8, N is the memory in KiB. */
const MAX_N = 2 ** 18;
const MAX_WORK = 2 ** 20;

export const isUnderPassphrase = (ciphertext: Uint8Array): boolean =>
  equalBytes(ciphertext.subarray(0, MAGIC.length), MAGIC);

/** It remembers its last key, so that reading a keyset and writing it back costs one scrypt. */
export function passphraseAead(passphrase: string | Uint8Array): Aead {
  const secret = toBytes(passphrase);
  let last: { header: Uint8Array; key: Promise<Uint8Array> } | undefined;

  async function cipherFor(header: Uint8Array) {
    if (!last || !equalBytes(last.header, header)) last = { header, key: derive(secret, header) };
    return withRandomNonce('aes-256-gcm', await last.key);
  }

  return {
    async encrypt(plaintext, associatedData = new Uint8Array()) {
      const header =
        last && equalBytes(last.header.subarray(0, DEFAULT.length), DEFAULT)
          ? last.header
          : concatBytes(DEFAULT, randomBytes(SALT_LENGTH));
      const cipher = await cipherFor(header);
      return join(header, await cipher.encrypt(plaintext, concatBytes(header, associatedData)));
    },

    async decrypt(ciphertext, associatedData = new Uint8Array()) {
      if (ciphertext.length < HEADER_LENGTH || !isUnderPassphrase(ciphertext)) {
        throw decryptionFailed();
      }
      const header = ciphertext.slice(0, HEADER_LENGTH);
      const cipher = await cipherFor(header);
      return cipher.decrypt(
        ciphertext.subarray(HEADER_LENGTH),
        concatBytes(header, associatedData),
      );
    },
  };
}

function derive(secret: Uint8Array, header: Uint8Array): Promise<Uint8Array> {
  const [version, logN = 0, p = 0] = header.subarray(MAGIC.length);
  if (version !== VERSION) throw newerVersion("the passphrase's header", version);
  if (logN === 0 || p === 0) throw decryptionFailed();
  const N = 2 ** logN;
  checkLimit('the memory that the file asks of scrypt', N / 1024, MAX_N / 1024, 'MiB');
  checkLimit('the work that the file asks of scrypt', N * p, MAX_WORK, 'steps');
  return scrypt(secret, header.subarray(-SALT_LENGTH), { N, r: 8, p }).catch((cause) => {
    const message = `scrypt failed; it needs ${Math.ceil(N / 1024)} MiB of free memory`;
    throw new PtkError('ERR_PTK_LIMIT', message, { cause });
  });
}

/** Keyboards differ in how they spell an accent, so text is put into NFC. */
function toBytes(passphrase: unknown): Uint8Array {
  const isText = typeof passphrase === 'string' && !/\p{Cs}/u.test(passphrase);
  const bytes = isText ? utf8ToBytes(passphrase.normalize('NFC')) : passphrase;
  if (bytes instanceof Uint8Array && bytes.length > 0) return new Uint8Array(bytes);
  throw invalid('the passphrase must be well-formed text or a Uint8Array, and not empty');
}
