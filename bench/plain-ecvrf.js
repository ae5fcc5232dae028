// The peer: RFC 9381 written plainly on @noble/curves, with nothing from ptk. It does the easy
// things well: the key is expanded once, and public scalars take the variable-time path.
import { ed25519, ed25519_hasher } from '@noble/curves/ed25519.js';
import { p256_hasher } from '@noble/curves/nist.js';
import {
  asciiToBytes,
  bytesToNumberBE,
  bytesToNumberLE,
  concatBytes,
  createHmacDrbg,
  equalBytes,
} from '@noble/curves/utils.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';

function ecvrf({ hasher, h2cId, suiteString, hash, toInt, expand }) {
  const { Point } = hasher;
  const { Fn } = Point;
  const ptLen = Point.BASE.toBytes().length;
  const DST = concatBytes(asciiToBytes(`ECVRF_${h2cId}`), Uint8Array.of(suiteString));
  const encodeToCurve = (PK, alpha) => hasher.encodeToCurve(concatBytes(PK, alpha), { DST });
  const hashStrings = (front, ...strings) =>
    hash(concatBytes(Uint8Array.of(suiteString, front), ...strings, Uint8Array.of(0)));
  const challenge = (PK, ...points) =>
    hashStrings(2, PK, ...points.map((point) => point.toBytes())).subarray(0, 16);
  const toOutput = (Gamma) => hashStrings(3, Gamma.clearCofactor().toBytes());

  return {
    importKey(SK) {
      const { x, nonce } = expand(SK, Fn);
      return { x, nonce, publicKey: Point.BASE.multiply(x).toBytes() };
    },

    prove({ x, nonce, publicKey }, alpha) {
      const H = encodeToCurve(publicKey, alpha);
      const Gamma = H.multiply(x);
      const k = nonce(H.toBytes());
      const c = challenge(publicKey, H, Gamma, Point.BASE.multiply(k), H.multiply(k));
      const s = Fn.create(k + toInt(c) * x);
      return { proof: concatBytes(Gamma.toBytes(), c, Fn.toBytes(s)), output: toOutput(Gamma) };
    },

    verify(PK, alpha, pi) {
      const Y = Point.fromBytes(PK);
      if (Y.isSmallOrder()) throw new Error('invalid key');
      const Gamma = Point.fromBytes(pi.subarray(0, ptLen));
      const cString = pi.subarray(ptLen, ptLen + 16);
      const [c, s] = [toInt(cString), Fn.fromBytes(pi.subarray(ptLen + 16))];
      const H = encodeToCurve(PK, alpha);
      const U = Point.BASE.multiplyUnsafe(s).subtract(Y.multiplyUnsafe(c));
      const V = H.multiplyUnsafe(s).subtract(Gamma.multiplyUnsafe(c));
      if (!equalBytes(cString, challenge(PK, H, Gamma, U, V))) throw new Error('invalid proof');
      return toOutput(Gamma);
    },
  };
}

export const plain = {
  'ed25519-ell2': ecvrf({
    hasher: ed25519_hasher,
    h2cId: 'edwards25519_XMD:SHA-512_ELL2_NU_',
    suiteString: 4,
    hash: sha512,
    toInt: bytesToNumberLE,
    expand(SK, Fn) {
      const { scalar, prefix } = ed25519.utils.getExtendedPublicKey(SK);
      return {
        x: scalar,
        nonce: (h) => Fn.create(bytesToNumberLE(sha512(concatBytes(prefix, h)))),
      };
    },
  }),

  'p256-sswu': ecvrf({
    hasher: p256_hasher,
    h2cId: 'P256_XMD:SHA-256_SSWU_NU_',
    suiteString: 2,
    hash: sha256,
    toInt: bytesToNumberBE,
    expand(SK, Fn) {
      const drbg = createHmacDrbg(32, 32, (key, message) => hmac(sha256, key, message));
      const inRange = (T) => (Fn.isValidNot0(bytesToNumberBE(T)) ? bytesToNumberBE(T) : undefined);
      const nonce = (h) =>
        drbg(concatBytes(SK, Fn.toBytes(Fn.create(bytesToNumberBE(sha256(h))))), inRange);
      return { x: Fn.fromBytes(SK), nonce };
    },
  }),
};
