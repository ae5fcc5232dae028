// An adapter for `ptk vectors check --exec`, around @noble/hashes and @noble/curves. It uses none
// of ptk, so copy its shape for your own implementation. docs/vectors.md has the protocol.
//
//   npx ptk vectors check --exec "node examples/noble-adapter.js"
import { createInterface } from 'node:readline';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import { decaf448_hasher } from '@noble/curves/ed448.js';
import { ristretto255_hasher } from '@noble/curves/ed25519.js';
import { p256_hasher, p384_hasher, p521_hasher } from '@noble/curves/nist.js';
import { secp256k1_hasher } from '@noble/curves/secp256k1.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { hexToBytes as bytes, bytesToHex as hex } from '@noble/hashes/utils.js';

const hashOperations = (H) => ({
  digest: ({ message }) => ({ digest: hex(H(bytes(message))) }),
  hmac: ({ key, message }) => ({ tag: hex(hmac(H, bytes(key), bytes(message))) }),
  hkdf: ({ secret, salt, info, length }) => ({
    okm: hex(hkdf(H, bytes(secret), bytes(salt), bytes(info), length)),
  }),
});

function groupOperations({ Point, hashToCurve }) {
  const size = Point.BASE.toBytes().length;
  // noble has no bytes for the identity of the SEC 1 curves, where ptk has zeros.
  const identity = size === Point.Fp.BYTES + 1 ? '00'.repeat(size) : Point.ZERO.toHex();
  const encode = (point) => (point.is0() ? identity : point.toHex());
  function decode(element, allowIdentity = true) {
    if (element.length !== 2 * size) throw new Error('wrong length');
    if (element === identity && !allowIdentity) throw new Error('the identity');
    return element === identity ? Point.ZERO : Point.fromHex(element);
  }
  return {
    decodeElement: ({ element, allowIdentity = false }) => ({
      element: encode(decode(element, allowIdentity)),
    }),
    add: ({ element, addend }) => ({ sum: encode(decode(element).add(decode(addend))) }),
    multiply: ({ element, scalar }) => ({
      product: encode(decode(element).multiplyUnsafe(Point.Fn.fromBytes(bytes(scalar)))),
    }),
    // noble hashes to a curve only with the suite's own hash.
    hashToGroup: ({ message, dst, hash }) =>
      hash ? undefined : { hashToGroup: encode(hashToCurve(bytes(message), { DST: bytes(dst) })) },
  };
}

const SUITES = {
  'hash sha256': hashOperations(sha256),
  'hash sha384': hashOperations(sha384),
  'hash sha512': hashOperations(sha512),
  'group ristretto255': groupOperations(ristretto255_hasher),
  'group decaf448': groupOperations(decaf448_hasher),
  'group p256': groupOperations(p256_hasher),
  'group p384': groupOperations(p384_hasher),
  'group p521': groupOperations(p521_hasher),
  'group secp256k1': groupOperations(secp256k1_hasher),
  'group bls12-381-g1': groupOperations(bls12_381.G1),
  'group bls12-381-g2': groupOperations(bls12_381.G2),
};

function answer({ kind, suite, operation, inputs }) {
  try {
    const outputs = SUITES[`${kind} ${suite}`]?.[operation]?.(inputs);
    return outputs ? { outputs } : { unsupported: true };
  } catch (error) {
    // A bug in the adapter must not pass for a refusal.
    if (error instanceof TypeError || error instanceof ReferenceError) throw error;
    return { reject: error.message };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ id: request.id, ...answer(request) }));
}
