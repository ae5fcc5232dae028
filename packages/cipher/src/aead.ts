import { randomBytes } from '@ptk/core';
import {
  assertBytes,
  assertOptions,
  checkLimit,
  decryptionFailed,
  findById,
} from '@ptk/core/internal';
import {
  type AeadInfo,
  aeads,
  type CipherBackendName,
  CONSTRUCTIONS,
  type Construction,
} from './algorithms.js';
import { type CipherOptions, loadCore } from './backend.js';
import { cbcHmac } from './cbc-hmac.js';
import { type AeadCore, andThen, type Engine, type Later } from './engine.js';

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
  /** For many small messages under one key. */
  withKey(key: Uint8Array): KeyedAead;
}

/** On nonce || ciphertext || tag. A call gives a promise only if its back end does, so it may throw. */
export interface KeyedAead {
  readonly nonceLength: number;
  /** The three pieces, with a random nonce. */
  encrypt(plaintext: Uint8Array, associatedData: Uint8Array): Later<Uint8Array[]>;
  decrypt(sealed: Uint8Array, associatedData: Uint8Array): Later<Uint8Array>;
}

function opened(plaintext: Uint8Array | undefined): Uint8Array {
  if (!plaintext) throw decryptionFailed();
  return plaintext;
}

function checkData(
  name: string,
  data: Uint8Array,
  limit: number,
  associatedData: Uint8Array,
): void {
  assertBytes(associatedData, 'the associated data');
  checkLimit('the associated data', associatedData.length, MAX_LENGTH / 2, 'bytes');
  assertBytes(data, name);
  checkLimit(name, data.length, limit, 'bytes');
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

  const { nonceLength, tagLength } = info;
  const checkKey = (key: Uint8Array): void =>
    assertBytes(key, `a key for ${info.id}`, info.keyLength, 'ERR_PTK_INVALID_KEY');

  return Object.freeze<Aead>({
    ...info,
    backend,

    async encrypt(args) {
      assertOptions(args, ['key', 'plaintext', 'associatedData', 'nonce']);
      const { key, plaintext, associatedData = NONE, nonce: given } = args;
      checkKey(key);
      if (given !== undefined) assertBytes(given, 'the nonce', nonceLength);
      // A copy, as the caller may go on counting in the same bytes.
      const nonce = given ? new Uint8Array(given) : randomBytes(nonceLength);
      checkData('the plaintext', plaintext, MAX_LENGTH, associatedData);
      const [ciphertext, tag] = await core.seal(key, nonce, associatedData, plaintext);
      return { nonce, ciphertext, tag };
    },

    async decrypt(args) {
      assertOptions(args, ['key', 'nonce', 'ciphertext', 'tag', 'associatedData']);
      const { key, nonce, ciphertext, tag, associatedData = NONE } = args;
      checkKey(key);
      assertBytes(nonce, 'the nonce', nonceLength);
      checkData('the ciphertext', ciphertext, MAX_LENGTH + BLOCK, associatedData);
      assertBytes(tag, 'the tag');
      if (tag.length !== tagLength) throw decryptionFailed();
      return opened(await core.open(key, nonce, associatedData, ciphertext, tag));
    },

    withKey(given) {
      checkKey(given);
      const key = new Uint8Array(given);
      const overhead = nonceLength + tagLength;
      return {
        nonceLength,
        encrypt(plaintext, associatedData) {
          checkData('the plaintext', plaintext, MAX_LENGTH, associatedData);
          const nonce = randomBytes(nonceLength);
          return andThen(core.seal(key, nonce, associatedData, plaintext), ([ciphertext, tag]) => [
            nonce,
            ciphertext,
            tag,
          ]);
        },
        decrypt(sealed, associatedData) {
          checkData('the ciphertext', sealed, MAX_LENGTH + BLOCK + overhead, associatedData);
          if (sealed.length < overhead) throw decryptionFailed();
          const nonce = sealed.subarray(0, nonceLength);
          const ciphertext = sealed.subarray(nonceLength, -tagLength);
          const tag = sealed.subarray(-tagLength);
          return andThen(core.open(key, nonce, associatedData, ciphertext, tag), opened);
        },
      };
    },
  });
}
