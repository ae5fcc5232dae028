// One key on one recipient: RFC 7516, section 5.2, steps 8 to 16.

import { type PtkError, randomBytes } from '@ptk/core';
import { checkLimit, decryptionFailed, hasCode } from '@ptk/core/internal';
import type { Key } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { ephemeralSecret, readEpk } from './agreement.js';
import type { Ecdh, Enc, Other } from './algorithms.js';
import type { Attempt, Reader } from './attempts.js';
import { aead } from './ciphers.js';
import { bytesOf } from './header.js';
import { deriveKey, NONE, readParties } from './kdf.js';
import { unwrapRecipient } from './kek.js';
import { MAX_TRIED } from './limits.js';
import { additionalData, type Message, type Recipient } from './message.js';
import { unwrapOther } from './unwrap-other.js';

/** No agreement is computed twice, however many recipients share it. */
export class Opener {
  readonly #message: Message;
  readonly #enc: Enc;
  readonly #reader: Reader;
  readonly #epks = new Map<unknown, Key>();
  readonly #secrets = new Map<Key, Map<Key, Uint8Array>>();
  #attempts = 0;
  #tries = 0;
  #unusable: PtkError | undefined;

  constructor(message: Message, enc: Enc, reader: Reader) {
    this.#message = message;
    this.#enc = enc;
    this.#reader = reader;
  }

  /** The plaintext, still compressed if it was. Undefined if this is not the key, or it is unusable. */
  async open(
    { recipient, alg, key }: Attempt,
    sender: Key | undefined,
  ): Promise<Uint8Array | undefined> {
    checkLimit('the search for a key', ++this.#attempts, this.#reader.limits.attempts, 'attempts');
    try {
      const cek =
        key.type === 'ecdh'
          ? this.#agree(recipient, alg as Ecdh, key.key, sender)
          : unwrapOther(key, alg as Other, recipient);
      return await this.#content(await cek);
    } catch (error) {
      if (hasCode(error, 'ERR_PTK_INVALID_INPUT', 'ERR_PTK_INVALID_KEY', 'ERR_PTK_UNSUPPORTED'))
        this.#unusable ??= error;
      else if (!hasCode(error, 'ERR_PTK_DECRYPTION_FAILED')) throw error;
      return undefined;
    }
  }

  /** The error when nothing opened. Section 11.5: a bad encrypted key takes as long as a bad tag. */
  async failure(): Promise<PtkError> {
    if (this.#unusable) return this.#unusable;
    if (this.#tries === 0) await this.#content(randomBytes(this.#enc.keyLength)).catch(() => {});
    return decryptionFailed();
  }

  async #agree(
    recipient: Recipient,
    alg: Ecdh,
    key: Key,
    sender: Key | undefined,
  ): Promise<Uint8Array> {
    const { header } = recipient;
    const parties = readParties({ apu: bytesOf(header, 'apu'), apv: bytesOf(header, 'apv') });
    const epk = this.#epks.get(header.epk) ?? (await readEpk(header.epk, this.#reader.profile));
    this.#epks.set(header.epk, epk);
    const Z = [await this.#secret(key, epk, ephemeralSecret)];
    if (sender) Z.push(await this.#secret(key, sender, sharedSecret));

    const derived = deriveKey(Z, { alg, enc: this.#enc, ...parties, tag: this.#message.tag });
    return alg.wrap ? unwrapRecipient(alg.wrap, derived, recipient) : derived;
  }

  async #secret(key: Key, peer: Key, compute: typeof sharedSecret): Promise<Uint8Array> {
    const known = this.#secrets.get(key) ?? new Map<Key, Uint8Array>();
    const secret = known.get(peer) ?? (await compute(key, peer));
    this.#secrets.set(key, known.set(peer, secret));
    return secret;
  }

  async #content(cek: Uint8Array): Promise<Uint8Array> {
    const { shared, iv, ciphertext, tag } = this.#message;
    if (cek.length !== this.#enc.keyLength || iv.length !== this.#enc.ivLength)
      throw decryptionFailed();
    this.#count();
    const cipher = await aead(this.#enc.cipher);
    return cipher.decrypt({
      key: cek,
      nonce: iv,
      ciphertext,
      tag,
      associatedData: additionalData(shared),
    });
  }

  #count(): void {
    const { ciphertext, aad = NONE } = this.#message;
    checkLimit(
      'the work of trying keys on this message',
      ++this.#tries * (ciphertext.length + aad.length),
      MAX_TRIED,
      'bytes',
    );
  }
}
