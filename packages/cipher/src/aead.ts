import {
  assertBytes,
  assertOptions,
  checkLimit,
  decryptionFailed,
  findById,
  randomBytes,
} from '@ptk/core';
import {
  type AeadInfo,
  aeads,
  type CipherBackendName,
  CONSTRUCTIONS,
  type Construction,
} from './algorithms.js';
import { type CipherOptions, loadCore } from './backend.js';
import { cbcHmac } from './cbc-hmac.js';
import type { AeadCore, Engine } from './engine.js';

export interface Sealed {
  readonly nonce: Uint8Array;
  readonly ciphertext: Uint8Array;
  readonly tag: Uint8Array;
}

interface Keyed {
  readonly key: Uint8Array;
  readonly associatedData?: Uint8Array | undefined;
}

export interface Aead extends AeadInfo {
  /** The name of the back end in use. */
  readonly backend: CipherBackendName;
  /** The nonce is random unless given. Give one only where a protocol keeps it from repeating. */
  encrypt(args: Keyed & { plaintext: Uint8Array; nonce?: Uint8Array | undefined }): Promise<Sealed>;
  /** Returns the plaintext, or throws `ERR_PTK_DECRYPTION_FAILED`. */
  decrypt(args: Keyed & Sealed): Promise<Uint8Array>;
}

/** Every back end takes this much in one call. */
const MAX_LENGTH = 2 ** 30;
const BLOCK = 16;
const NONE = new Uint8Array();

async function construct(info: AeadInfo, engine: Engine): Promise<AeadCore | undefined> {
  const how = CONSTRUCTIONS.get(info) as Construction;
  if (how.mode !== 'cbc-hmac') return engine[how.mode]?.(info.keyLength);
  const cbc = await engine.cbc(info.keyLength - how.macKeyLength, how.hash);
  return cbc && cbcHmac(cbc, how.macKeyLength, info.tagLength);
}

export async function loadAead(name: string, options?: CipherOptions): Promise<Aead> {
  const info = findById('AEAD', aeads, name);
  const { backend, core } = await loadCore(info, options, (engine) => construct(info, engine));

  function check(key: Uint8Array, nonce: Uint8Array, associatedData: Uint8Array): void {
    assertBytes(key, `a key for ${info.id}`, info.keyLength, 'ERR_PTK_INVALID_KEY');
    assertBytes(nonce, 'the nonce', info.nonceLength);
    assertBytes(associatedData, 'the associated data');
    checkLimit('the associated data', associatedData.length, MAX_LENGTH / 2, 'bytes');
  }

  return Object.freeze<Aead>({
    ...info,
    backend,

    async encrypt(args) {
      assertOptions(args, ['key', 'plaintext', 'associatedData', 'nonce']);
      const { key, plaintext, associatedData = NONE, nonce = randomBytes(info.nonceLength) } = args;
      check(key, nonce, associatedData);
      assertBytes(plaintext, 'the plaintext');
      checkLimit('the plaintext', plaintext.length, MAX_LENGTH, 'bytes');
      const [ciphertext, tag] = await core.seal(key, nonce, associatedData, plaintext);
      return { nonce, ciphertext, tag };
    },

    async decrypt(args) {
      assertOptions(args, ['key', 'nonce', 'ciphertext', 'tag', 'associatedData']);
      const { key, nonce, ciphertext, tag, associatedData = NONE } = args;
      check(key, nonce, associatedData);
      assertBytes(ciphertext, 'the ciphertext');
      assertBytes(tag, 'the tag');
      checkLimit('the ciphertext', ciphertext.length, MAX_LENGTH + BLOCK, 'bytes');
      const plaintext =
        tag.length === info.tagLength &&
        (await core.open(key, nonce, associatedData, ciphertext, tag));
      if (!plaintext) throw decryptionFailed();
      return plaintext;
    },
  });
}
