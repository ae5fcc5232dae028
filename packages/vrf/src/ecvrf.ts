// ECVRF: RFC 9381, section 5. The names and the step numbers are the RFC's.

import { concatBytes, equalBytes } from '@ptk/core';
import { assertBytes, bytesToInteger, failed, invalidKey } from '@ptk/core/internal';
import type { CurvePoint, Scalar } from '@ptk/group';
import type { Context } from './definition.js';
import { createKey, openKey } from './key.js';
import type { Proved, Vrf, VrfKey } from './types.js';

const cLen = 16;

export function createVrf(context: Context): Vrf {
  const { suite, group, hash } = context;
  const { separatorBack, challengeHasKey } = suite.version;
  const { generator: B, curve, elementSize: ptLen, scalarSize: qLen } = group;
  const proofSize = ptLen + cLen + qLen;
  const encodeToCurve = suite.encodeToCurve(context);

  /** Section 5.1. */
  function prove(key: VrfKey, alpha: Uint8Array): Proved {
    const { x, nonce } = openKey(key, suite.id); // 1
    assertBytes(alpha, 'the input');
    const PK = key.publicKey;
    const H = encodeToCurve(PK, alpha); // 2
    const hString = pointToString(H); // 3
    const Gamma = H.multiply(x); // 4
    const k = nonce(hString); // 5
    const cString = challenge(PK, H, Gamma, B.multiply(k), H.multiply(k)); // 6
    const s = k.add(toScalar(cString).multiply(x)); // 7
    const proof = concatBytes(pointToString(Gamma), cString, s.encode()); // 8
    return { proof, output: gammaToHash(Gamma) };
  }

  /** Section 5.2, step 6. */
  function gammaToHash(Gamma: CurvePoint): Uint8Array {
    const front = Uint8Array.of(suite.suiteString, 0x03);
    return hash.digest(front, pointToString(Gamma.clearCofactor()), separatorBack);
  }

  /** Section 5.3, with validate_key set. */
  function verify(PK: Uint8Array, alpha: Uint8Array, pi: Uint8Array): Uint8Array {
    assertBytes(alpha, 'the input');
    const Y = decodeKey(PK); // 1 to 3
    const { Gamma, cString, s } = decodeProof(pi); // 4 to 6
    const c = toScalar(cString);
    const H = encodeToCurve(PK, alpha); // 7
    // Y and Gamma may lie outside the group, where -cP is not (q - c)P. So the point is negated.
    const subtract = (P: CurvePoint, Q: CurvePoint): CurvePoint =>
      curve.sumOfProductsVartime([
        [P, s],
        [Q.negate(), c],
      ]);
    const U = subtract(B, Y); // 8: sB - cY
    const V = subtract(H, Gamma); // 9: sH - cGamma
    if (!equalBytes(cString, challenge(PK, H, Gamma, U, V))) {
      throw failed(`the proof does not hold for this public key and input under ${suite.id}`);
    }
    return gammaToHash(Gamma); // 10, 11
  }

  /** Section 5.4.3, up to the truncated string. */
  function challenge(PK: Uint8Array, ...points: CurvePoint[]): Uint8Array {
    const front = Uint8Array.of(suite.suiteString, 0x02);
    const strings = [...(challengeHasKey ? [PK] : []), ...points.map(pointToString)];
    return hash.digest(front, ...strings, separatorBack).subarray(0, cLen);
  }

  /** Section 5.4.4. The drafts lack step 8, without which anyone can alter a valid proof. */
  function decodeProof(pi: Uint8Array): { Gamma: CurvePoint; cString: Uint8Array; s: Scalar } {
    assertBytes(pi, 'the proof');
    if (pi.length !== proofSize) {
      throw failed(`a proof of ${suite.id} is ${proofSize} bytes, not ${pi.length}`);
    }
    const Gamma = curve.decodePoint(pi.subarray(0, ptLen)); // 1, 4
    if (!Gamma) throw failed(`the proof's Gamma is not a canonical ${suite.curve} point`); // 5
    const s = bytesToInteger(pi.subarray(ptLen + cLen), suite.byteOrder); // 3, 7
    if (s >= group.order) throw failed("the proof's s is not below the group order"); // 8
    return { Gamma, cString: pi.subarray(ptLen, ptLen + cLen), s: group.scalarFromInteger(s) };
  }

  /** string_to_point, then section 5.4.5. */
  function decodeKey(PK: Uint8Array): CurvePoint {
    assertBytes(PK, 'the public key', undefined, 'ERR_PTK_INVALID_KEY');
    if (PK.length !== ptLen) {
      throw invalidKey(`a public key of ${suite.id} is ${ptLen} bytes, not ${PK.length}`);
    }
    const Y = curve.decodePoint(PK);
    if (!Y) throw invalidKey(`the public key is not a canonical ${suite.curve} point`);
    if (Y.isSmallOrder()) {
      throw invalidKey('the public key has small order, so anyone could forge its proofs');
    }
    return Y;
  }

  /** A prover can make U and V the identity, which SEC 1, section 2.3.3, writes as one zero. */
  function pointToString(point: CurvePoint): Uint8Array {
    return suite.curve !== 'Ed25519' && point.isIdentity() ? Uint8Array.of(0x00) : point.encode();
  }

  function toScalar(cString: Uint8Array): Scalar {
    return group.scalarFromInteger(bytesToInteger(cString, suite.byteOrder));
  }

  return Object.freeze<Vrf>({
    suite: suite.id,
    backend: group.backend,
    publicKeySize: ptLen,
    proofSize,
    outputSize: hash.size,
    generateKey: () => createKey(context, suite.secrets.generate(context)),
    importKey: (secretKey) => createKey(context, secretKey),
    prove,
    verify,
    proofToHash: (pi) => gammaToHash(decodeProof(pi).Gamma),
    validateKey: (PK) => decodeKey(PK).encode(),
  });
}
