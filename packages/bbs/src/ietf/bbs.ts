// draft-irtf-cfrg-bbs-signatures-09: "Key Generation Operations" and "BBS Signatures Interface".

import { concatBytes } from '@ptk/core';
import { checkLimit } from '@ptk/core/internal';
import {
  checkCount,
  checkRange,
  optionalBytes,
  readBytes,
  readDerive,
  readSign,
  readVerify,
  readVerifyProof,
} from '../arguments.js';
import type { Curve, Scalar } from '../curve.js';
import { createKeyMethods, openKey } from '../key.js';
import type { Bbs, DeriveKeyOptions, Suite } from '../types.js';
import { createBlind } from './blind.js';
import { type Ciphersuite, createCiphersuite, messagesToScalars } from './ciphersuite.js';
import { coreProofGen, coreProofVerify } from './proof.js';
import { countUndisclosed, octetsToProof, octetsToSignature } from './serialization.js';
import { coreSign, coreVerify, type Signed } from './signature.js';

/** For the testing entry. */
export const ciphersuites = new WeakMap<Bbs, Ciphersuite>();

export const createIetf = (suite: Suite, curve: Curve): Bbs =>
  createInterface(createCiphersuite(suite, curve));

export function createInterface(suite: Ciphersuite): Bbs {
  const api = { suite, apiId: `${suite.ciphersuiteId}H2G_HM2S_` };

  /** Steps 1 and 2 of each operation, for `L` messages of which these are known. */
  function prepare(
    PK: Uint8Array,
    header: Uint8Array,
    known: Uint8Array[],
    L = known.length,
  ): Signed {
    const messages = messagesToScalars(api, known);
    return { PK, header, messages, generators: suite.createGenerators(L + 1, api.apiId) };
  }

  const bbs = Object.freeze<Bbs>({
    suite: suite.suiteId,
    backend: suite.backend,
    ...createKeyMethods(suite.suiteId, suite, (options) => keyGen(suite, options)),

    async sign(options) {
      const { messages, header } = readSign(options);
      const SK = openKey(options.key, suite.suiteId);
      return coreSign(api, SK, prepare(options.key.publicKey, header, messages));
    },

    async verify(options) {
      const { publicKey, signature, messages, header } = readVerify(options);
      suite.decodePublicKey(publicKey);
      coreVerify(api, octetsToSignature(suite, signature), prepare(publicKey, header, messages));
      return messages;
    },

    async deriveProof(options) {
      const { publicKey, signature, messages, header, nonce, reveal } = readDerive(options);
      suite.decodePublicKey(publicKey);
      const parsed = octetsToSignature(suite, signature);
      const signed = prepare(publicKey, header, messages);
      return coreProofGen(api, parsed, signed, { ph: nonce, indexes: reveal });
    },

    async verifyProof(options) {
      const { publicKey, proof, header, nonce, revealed } = readVerifyProof(options);
      const L = countUndisclosed(proof) + revealed.size;
      checkCount(L);
      checkRange(revealed, L);
      suite.decodePublicKey(publicKey);
      const parsed = octetsToProof(suite, proof);
      const shown = prepare(publicKey, header, [...revealed.values()], L);
      coreProofVerify(api, parsed, shown, { ph: nonce, indexes: [...revealed.keys()] });
      return revealed;
    },

    blind: createBlind(suite),
  });
  ciphersuites.set(bbs, suite);
  return bbs;
}

function keyGen(suite: Ciphersuite, options: DeriveKeyOptions): Scalar {
  const info = optionalBytes(options.info, 'info');
  const dst =
    options.dst === undefined ? `${suite.ciphersuiteId}KEYGEN_DST_` : readBytes(options.dst, 'dst');
  checkLimit('info', info.length, 65535, 'bytes'); // 2
  checkLimit('dst', dst.length, 255, 'bytes');
  const deriveInput = concatBytes(options.seed, Uint8Array.of(info.length >> 8, info.length), info); // 3
  return suite.hashToScalar(deriveInput, dst); // 4
}
