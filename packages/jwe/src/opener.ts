// One key on one recipient: RFC 7516, section 5.2, steps 8 to 17.
import { checkLimit, decryptionFailed, randomBytes } from '@ptk/core';
import type { Key } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import { ephemeralSecret, readEpk } from './agreement.js';
import type { Ecdh, Enc } from './algorithms.js';
import type { Attempt, Reader } from './attempts.js';
import { aead } from './ciphers.js';
import { bytesOf } from './header.js';
import { inflate } from './inflate.js';
import { deriveKey, NONE, readParties } from './kdf.js';
import { isXChaCha, joinXChaCha, unwrapCek } from './kek.js';
import { MAX_TRIED } from './limits.js';
import { additionalData, type Message, type Recipient } from './message.js';

/** No agreement is computed twice, however many recipients share it. */
export class Opener {
  readonly #message: Message;
  readonly #enc: Enc;
  readonly #reader: Reader;
  readonly #epks = new Map<unknown, Key>();
  readonly #secrets = new Map<Key, Map<Key, Uint8Array>>();
  #tries = 0;

  constructor(message: Message, enc: Enc, reader: Reader) {
    this.#message = message;
    this.#enc = enc;
    this.#reader = reader;
  }

  async open({ recipient, alg, key }: Attempt, sender: Key | undefined): Promise<Uint8Array> {
    if (key.type === 'ecdh')
      return this.#content(await this.#agree(recipient, alg as Ecdh, key.key, sender));
    if (key.type === 'oct' && alg.id === 'dir') return this.#content(key.secret);
    this.#count();
    return (await import('./jose.js')).openByJose(
      this.#message,
      recipient,
      key,
      alg,
      this.#reader.limits,
    );
  }

  /** Section 11.5: a bad encrypted key takes as long to refuse as a bad tag. */
  async pretend(): Promise<undefined> {
    if (this.#tries === 0) await this.#content(randomBytes(this.#enc.keyLength));
  }

  async #agree(
    { header, encryptedKey }: Recipient,
    alg: Ecdh,
    key: Key,
    sender: Key | undefined,
  ): Promise<Uint8Array> {
    const parties = readParties({ apu: bytesOf(header, 'apu'), apv: bytesOf(header, 'apv') });
    const epk = this.#epks.get(header.epk) ?? (await readEpk(header.epk, this.#reader.profile));
    this.#epks.set(header.epk, epk);
    const Z = [await this.#secret(key, epk, ephemeralSecret)];
    if (sender) Z.push(await this.#secret(key, sender, sharedSecret));

    const derived = deriveKey(Z, { alg, enc: this.#enc, ...parties, tag: this.#message.tag });
    if (!alg.wrap) return derived;
    const isSplit = isXChaCha(alg) && ('iv' in header || 'tag' in header);
    const wrapped = isSplit
      ? joinXChaCha(bytesOf(header, 'iv'), encryptedKey, bytesOf(header, 'tag'))
      : encryptedKey;
    return unwrapCek(alg, derived, wrapped);
  }

  async #secret(key: Key, peer: Key, compute: typeof sharedSecret): Promise<Uint8Array> {
    const known = this.#secrets.get(key) ?? new Map<Key, Uint8Array>();
    const secret = known.get(peer) ?? (await compute(key, peer));
    this.#secrets.set(key, known.set(peer, secret));
    return secret;
  }

  async #content(cek: Uint8Array): Promise<Uint8Array> {
    const { shared, protectedHeader, iv, ciphertext, tag } = this.#message;
    if (cek.length !== this.#enc.keyLength || iv.length !== this.#enc.ivLength)
      throw decryptionFailed();
    this.#count();
    const cipher = await aead(this.#enc.cipher);
    const M = await cipher.decrypt({
      key: cek,
      nonce: iv,
      ciphertext,
      tag,
      associatedData: additionalData(shared),
    });
    return protectedHeader.zip ? inflate(M, this.#reader.limits) : M;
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
