// The package `hpke`, on ptk's ECDH, hashes and ciphers. Its own go through WebCrypto, which lacks
// ChaCha20-Poly1305 and is slow on Node.

import { loadAead } from '@ptk/cipher';
import { concatBytes, PtkError, utf8ToBytes } from '@ptk/core';
import { checkLimit, invalidKey, unsupported } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import type { CurveName, Key } from '@ptk/keys';
import { ephemeralKey, sharedSecret } from '@ptk/keys/ecdh';
import * as HPKE from 'hpke';
import type { PublicHalves, SecretHalves } from '../key-type.js';
import { NONE } from '../primitives/common.js';
import { importPublic, uncompressed } from './key-pair.js';

/** The identifiers of RFC 9180, section 7, each with its id in ptk. */
export interface HpkeSuite {
  readonly curve: CurveName;
  readonly kdf: readonly [number, string];
  readonly aead: readonly [number, string];
}

const KEMS: Partial<Record<CurveName, [HPKE.KEMFactory, HpkeSuite['kdf']]>> = {
  X25519: [HPKE.KEM_DHKEM_X25519_HKDF_SHA256, [1, 'sha256']],
  'P-256': [HPKE.KEM_DHKEM_P256_HKDF_SHA256, [1, 'sha256']],
  'P-384': [HPKE.KEM_DHKEM_P384_HKDF_SHA384, [2, 'sha384']],
  'P-521': [HPKE.KEM_DHKEM_P521_HKDF_SHA512, [3, 'sha512']],
};

/** The most that the package takes as `info`. */
const MAX_CONTEXT = 65_535;

/** Section 4.1, for the one recipient `key`. */
function kemFor(key: Key): HPKE.KEM {
  const [factory, hash] = KEMS[key.curve] as NonNullable<(typeof KEMS)[CurveName]>;
  const [kem, kdf] = [factory(), kdfOf(hash)];
  const suiteId = concatBytes(utf8ToBytes('KEM'), Uint8Array.of(kem.id >> 8, kem.id));
  const [eaePrk, sharedLabel] = [utf8ToBytes('eae_prk'), utf8ToBytes('shared_secret')];
  const pkRm = uncompressed(key.exportJwk());

  async function extractAndExpand(dh: Uint8Array, enc: Uint8Array): Promise<Uint8Array> {
    const prk = await HPKE.LabeledExtract(kdf, suiteId, NONE, eaePrk, dh);
    return HPKE.LabeledExpand(kdf, suiteId, prk, sharedLabel, concatBytes(enc, pkRm), kem.Nsecret);
  }

  return {
    ...kem,
    async Encap() {
      const skE = await ephemeralKey(key.curve);
      const enc = uncompressed(skE.jwk);
      return { enc, shared_secret: await extractAndExpand(await skE.sharedSecret(key), enc) };
    },
    // The package has checked the length, which leaves only the uncompressed form.
    Decap: async (enc) =>
      extractAndExpand(await sharedSecret(key, await importPublic(key.curve, enc)), enc),
  };
}

/** What the package is handed in place of the key, which the KEM has. */
const standIn = (type: 'public' | 'private'): HPKE.Key => ({
  algorithm: { name: 'DHKEM' },
  extractable: false,
  type,
});

function kdfOf([id, name]: HpkeSuite['kdf']): HPKE.KDF {
  const hash = getHash(name);
  return {
    id,
    name,
    type: 'KDF',
    Nh: hash.size,
    stages: 2,
    Extract: async (salt, secret) => hash.hkdfExtract({ salt, secret }),
    Expand: async (prk, info, length) => hash.hkdfExpand({ prk, info, length }),
    Derive: () => Promise.reject(unsupported('HKDF has two stages')),
  };
}

async function aeadOf([id, name]: HpkeSuite['aead']): Promise<HPKE.AEAD> {
  const cipher = await loadAead(name);
  return {
    id,
    name,
    type: 'AEAD',
    Nk: cipher.keyLength,
    Nn: cipher.nonceLength,
    Nt: cipher.tagLength,
    async Seal(key, nonce, associatedData, plaintext) {
      const { ciphertext, tag } = await cipher.encrypt({ key, nonce, associatedData, plaintext });
      return concatBytes(ciphertext, tag);
    },
    Open(key, nonce, associatedData, sealed) {
      const [ciphertext, tag] = [sealed.subarray(0, -16), sealed.subarray(-16)];
      return cipher.decrypt({ key, nonce, associatedData, ciphertext, tag });
    },
  };
}

export async function loadSuite({ kdf, aead }: HpkeSuite, key: Key): Promise<HPKE.CipherSuite> {
  const cipher = await aeadOf(aead);
  return new HPKE.CipherSuite(
    () => kemFor(key),
    () => kdfOf(kdf),
    () => cipher,
  );
}

export function sender(suite: HPKE.CipherSuite): PublicHalves['hybrid'] {
  return {
    async encrypt(plaintext, info) {
      checkLimit('the context', info.length, MAX_CONTEXT, 'bytes');
      const { encapsulatedSecret, ctx } = await suite
        .SetupSender(standIn('public'), { info })
        .catch(({ cause }) => {
          throw cause instanceof PtkError ? cause : invalidKey('HPKE refused the public key');
        });
      return [encapsulatedSecret, await ctx.Seal(plaintext)];
    },
  };
}

export function recipient(suite: HPKE.CipherSuite): SecretHalves['hybrid'] {
  const { Nenc } = suite.KEM;
  return {
    decrypt(sealed, info) {
      const [enc, ciphertext] = [sealed.subarray(0, Nenc), sealed.subarray(Nenc)];
      return suite.Open(standIn('private'), enc, ciphertext, { info });
    },
  };
}
