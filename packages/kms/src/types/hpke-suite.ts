// The package `hpke`, with ptk's hashes and ciphers: WebCrypto lacks ChaCha20-Poly1305.
import { loadAead } from '@ptk/cipher';
import { concatBytes, decryptionFailed } from '@ptk/core';
import { getHash } from '@ptk/hash';
import type { CurveName } from '@ptk/keys';
import * as HPKE from 'hpke';
import { invalidKey, unsupported } from '../errors.js';
import type { PublicHalves, SecretHalves } from '../key-type.js';

/** The identifiers of RFC 9180, section 7, each with its id in ptk. */
export interface HpkeSuite {
  readonly curve: CurveName;
  readonly kdf: readonly [number, string];
  readonly aead: readonly [number, string];
}

const KEMS: Partial<Record<CurveName, HPKE.KEMFactory>> = {
  X25519: HPKE.KEM_DHKEM_X25519_HKDF_SHA256,
  'P-256': HPKE.KEM_DHKEM_P256_HKDF_SHA256,
  'P-384': HPKE.KEM_DHKEM_P384_HKDF_SHA384,
  'P-521': HPKE.KEM_DHKEM_P521_HKDF_SHA512,
};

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

async function load({ curve, kdf, aead }: HpkeSuite): Promise<HPKE.CipherSuite> {
  const cipher = await aeadOf(aead);
  return new HPKE.CipherSuite(
    KEMS[curve] as HPKE.KEMFactory,
    () => kdfOf(kdf),
    () => cipher,
  );
}

export async function sender(ids: HpkeSuite, pkR: Uint8Array): Promise<PublicHalves['hybrid']> {
  const suite = await load(ids);
  const publicKey = await suite.DeserializePublicKey(pkR);
  return {
    async encrypt(plaintext, info) {
      const { encapsulatedSecret, ctx } = await suite
        .SetupSender(publicKey, { info: new Uint8Array(info) })
        .catch((error) => {
          throw error instanceof HPKE.EncapError
            ? invalidKey('the public key is of low order')
            : unsupported(`HPKE refused the context: ${error.message}`);
        });
      return [encapsulatedSecret, await ctx.Seal(plaintext)];
    },
  };
}

export async function recipient(
  ids: HpkeSuite,
  skR: Uint8Array,
  pkR: Uint8Array,
): Promise<SecretHalves['hybrid']> {
  const suite = await load(ids);
  const pair = {
    privateKey: await suite.DeserializePrivateKey(skR),
    publicKey: await suite.DeserializePublicKey(pkR),
  };
  const { Nenc } = suite.KEM;
  return {
    async decrypt(sealed, info) {
      const enc = new Uint8Array(sealed.subarray(0, Nenc));
      // WebCrypto may take a point in the hybrid form of X9.62, which the RFC does not.
      if (ids.curve !== 'X25519' && enc[0] !== 4) throw decryptionFailed();
      return suite.Open(pair, enc, sealed.subarray(Nenc), { info: new Uint8Array(info) });
    },
  };
}
