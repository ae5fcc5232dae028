// The suite of Virgil Security's Pythia library, byte for byte.
import { assertBytes, checkLimit, invalid } from '@ptk/core/internal';
import type { Pairing } from '@ptk/group';
import { getHash } from '@ptk/hash';
import { join } from '../transcript.js';
import type { Definition, Fr } from './definition.js';
import {
  encodeG2,
  g1Codec,
  gtCodec,
  readInteger,
  toInteger,
  writeInteger,
} from './virgil-encodings.js';
import { H1, H2 } from './virgil-hashes.js';

const MAX_INPUT_SIZE = 128;
const CHALLENGE_KEY = 'TAG_RELIC_HASH_ZMESSAGE_HASH_Z\0';

export function define(pairing: Pairing): Definition {
  const { g1, g2 } = pairing;
  const { hmac } = getHash('sha384');

  const between =
    (above: bigint, below: bigint) =>
    (bytes: Uint8Array): Fr => {
      const n = readInteger(bytes);
      if (n <= above || n >= below) throw invalid('the integer is out of range');
      return g1.scalarFromInteger(n);
    };

  return {
    assertInput(value, name) {
      assertBytes(value, name);
      if (value.length === 0) throw invalid(`${name} must not be empty in the suite virgil`);
      checkLimit(`${name}, in the suite virgil,`, value.length, MAX_INPUT_SIZE, 'bytes');
    },
    deriveScalar: (pythiaSecret, scopeSecret, keyId) =>
      g1.scalarFromWideBytes(hmac(pythiaSecret, join([scopeSecret, keyId]))),
    blindedHash: (password, blind) => g1.elementFromAffine(H1(password)).multiply(blind),
    H2: (tweak) => g2.elementFromAffine(H2(tweak)),
    // c is not reduced, and a blinding secret may be negative.
    challenge: (transcript) =>
      writeInteger(toInteger(hmac(join([CHALLENGE_KEY]), transcript).subarray(0, 32))),
    decodeChallenge: between(0n, 2n ** 256n),
    decodeBlindingSecret: between(-g1.order, g1.order),
    scalar: { encode: (scalar) => writeInteger(scalar.toInteger()), decode: between(0n, g1.order) },
    g1: g1Codec(pairing),
    gt: gtCodec(pairing),
    encodeG2,
  };
}
