// RSA blind signatures: RFC 9474, section 4.
//
//   Client(pk, msg)                                  Server(sk)
//   prepared = Prepare(msg)
//   blinded_msg, inv = Blind(pk, prepared)   ---->   blind_sig = BlindSign(sk, blinded_msg)
//   sig = Finalize(pk, prepared, blind_sig, inv)  <----

import { invert, pow } from '@noble/curves/abstract/modular.js';
import { concatBytes, randomBytes } from '@ptk/core';
import { assertBytes, failed, findById, invalid, invalidKey } from '@ptk/core/internal';
import { chosenBits } from '../factoring/bits.js';
import {
  bitLength,
  byteLength,
  generateRsaNumbers,
  randomBelow,
  toBytes,
  toInteger,
} from '../factoring/integers.js';
import { createKey, importKey, openKey, type PublicKey, publicKeyReader } from './key.js';
import { emsaPssEncode } from './pss.js';
import type { BlindRsa, BlindRsaState } from './types.js';
import { type BlindRsaVariant, VARIANTS, type Variant } from './variants.js';

/** The random values of one call of Blind. */
export type Draw = (n: bigint) => { salt: Uint8Array; r: bigint };

const states = new WeakMap<object, { pk: PublicKey; msg: Uint8Array; inv: bigint }>();

const signatureFails = (): Error =>
  failed(
    'the RSA signature does not hold: the key, the message or the signature is not the right one',
  );

/** 1 / r, if both r and m are prime to n. A random factor hides them from Euclid's variable time. */
function inverseOfBlind(r: bigint, m: bigint, n: bigint): bigint {
  const factor = (m * randomBelow(n)) % n;
  try {
    return (invert((r * factor) % n, n) * factor) % n;
  } catch {
    throw invalidKey('the RSA modulus has a small factor; ask the signer for another key');
  }
}

export function createBlindRsa(variant: Variant, draw: Draw): BlindRsa {
  const readPublicKey = publicKeyReader(variant);

  function assertPrepared(prepared: Uint8Array): void {
    assertBytes(prepared, 'the prepared message');
    if (prepared.length >= variant.prefixLength) return;
    throw invalid('the message is too short to be prepared; pass what prepare returned');
  }

  return Object.freeze<BlindRsa>({
    variant: variant.id,
    generateKey: async (options) =>
      createKey(variant, await generateRsaNumbers(chosenBits(options))),
    importKey: (secretKey) => importKey(variant, secretKey),
    signatureSize: (publicKey) => readPublicKey(publicKey).size,

    // 4.1
    prepare(msg) {
      assertBytes(msg, 'the message');
      return concatBytes(randomBytes(variant.prefixLength), msg);
    },

    // 4.2
    blind(publicKey, msg) {
      const pk = readPublicKey(publicKey);
      assertPrepared(msg);
      const { n, e } = pk;
      const { salt, r } = draw(n); // 6
      // One bit less than the modulus, as RSASSA-PSS-VERIFY has it.
      const m = toInteger(emsaPssEncode(msg, bitLength(n) - 1, salt)); // 1 to 3
      const inv = inverseOfBlind(r, m, n); // 4, 5, 7, 8
      const z = (m * pow(r, e, n)) % n; // 9, 10
      const state = Object.freeze<BlindRsaState>({ variant: variant.id });
      states.set(state, { pk, msg: new Uint8Array(msg), inv });
      return { state, blinded: toBytes(z, pk.size) };
    },

    // 4.3
    blindSign(key, blinded) {
      const { n, e, rsasp1 } = openKey(variant, key);
      assertBytes(blinded, 'the blinded message', byteLength(n));
      const m = toInteger(blinded); // 1
      if (m >= n) throw invalid('the blinded message is not below the modulus of this key');
      const s = rsasp1(m); // 2
      // A wrong result would give the primes away.
      if (pow(s, e, n) !== m) throw invalidKey('signing failed: the key is damaged'); // 3, 4
      return toBytes(s, blinded.length);
    },

    // 4.4
    async finalize(state, blindSignature) {
      const kept = states.get(state);
      if (!kept) throw invalid('the state must come from blind');
      const { pk, msg, inv } = kept;
      assertBytes(blindSignature, 'the blind signature', pk.size); // 1
      const z = toInteger(blindSignature); // 2
      const sig = toBytes((z * inv) % pk.n, pk.size); // 3, 4
      if (z >= pk.n || !(await pk.holds(msg, sig))) throw signatureFails(); // 5, 6
      return sig;
    },

    // 4.5
    async verify(publicKey, signature, prepared) {
      const pk = readPublicKey(publicKey);
      assertPrepared(prepared);
      assertBytes(signature, 'the signature', pk.size);
      const msg = new Uint8Array(prepared);
      if (!(await pk.holds(msg, new Uint8Array(signature)))) throw signatureFails();
      return msg.slice(variant.prefixLength);
    },
  });
}

/** One of RFC 9474's four variants. */
export function getBlindRsa(
  name: BlindRsaVariant | (string & {}) = 'RSABSSA-SHA384-PSS-Randomized',
): BlindRsa {
  const variant = findById('variant', VARIANTS, name);
  return createBlindRsa(variant, (n) => ({
    salt: randomBytes(variant.saltLength),
    r: randomBelow(n),
  }));
}
