// BBS+ as Aries and MATTR deployed it. MATTR's library does the arithmetic, behind ptk's checks.

import { blake2b } from '@noble/hashes/blake2.js';
import { concatBytes, PtkError, utf8ToBytes } from '@ptk/core';
import { bytesToInteger, checkLimit, failed, invalid, unsupported } from '@ptk/core/internal';
import { getHash } from '@ptk/hash';
import { startMattr } from '#mattr';
import { readDerive, readSign, readVerify, readVerifyProof } from '../arguments.js';
import type { Curve, Scalar } from '../curve.js';
import { proofFails, signatureFails } from '../errors.js';
import { createKeyMethods, openKey } from '../key.js';
import type { Bbs, DeriveKeyOptions } from '../types.js';
import { checkProof, checkSignature } from './layout.js';
import type { Mattr } from './mattr.js';

/** The library copies its input a byte at a time, and panics if its memory runs out. */
const MAX_BYTES = 2 ** 24;

let started: Promise<Mattr> | undefined;

export async function createPlus(curve: Curve): Promise<Bbs> {
  started ??= startMattr();
  const mattr = await started.catch((cause) => {
    started = undefined;
    const message =
      'bbs-plus needs WebAssembly and the package @mattrglobal/bbs-signatures, which does not load here';
    throw new PtkError('ERR_PTK_UNSUPPORTED', message, { cause });
  });

  function checkSigned(given: ReturnType<typeof readVerify>) {
    const { publicKey, signature, messages } = given;
    checkContent(given);
    curve.decodePublicKey(publicKey);
    checkSignature(curve, signature);
    return { publicKey, signature, messages };
  }

  return Object.freeze<Bbs>({
    suite: 'bbs-plus',
    backend: 'mattr',
    ...createKeyMethods('bbs-plus', curve, (options) => ariesKeyGen(curve, options)),

    async sign(options) {
      const given = readSign(options);
      checkContent(given);
      const secretKey = openKey(options.key, 'bbs-plus').encode();
      const keyPair = { secretKey, publicKey: options.key.publicKey };
      return new Uint8Array(await mattr.blsSign({ keyPair, messages: given.messages }));
    },

    async verify(options) {
      const signed = checkSigned(readVerify(options));
      if ((await mattr.blsVerify(signed)).verified !== true) throw signatureFails();
      return signed.messages;
    },

    async deriveProof(options) {
      const given = readDerive(options);
      const { nonce, reveal } = given;
      checkNonce(nonce);
      // The library verifies the signature, and nothing else is left for it to refuse.
      const proof = await mattr
        .blsCreateProof({ ...checkSigned(given), revealed: reveal, nonce })
        .catch(() => Promise.reject(signatureFails()));
      return new Uint8Array(proof);
    },

    async verifyProof(options) {
      const { publicKey, proof, header, nonce, revealed } = readVerifyProof(options);
      const messages = [...revealed.values()];
      checkHeader(header);
      checkNonce(nonce);
      checkSize(messages);
      const indexes = checkProof(curve, proof);
      curve.decodePublicKey(publicKey);
      // The library takes the indexes from the proof, and would never see the caller's.
      if (indexes.join() !== [...revealed.keys()].join()) {
        throw failed('the proof does not hold: it reveals other indexes than those given');
      }
      const { verified } = await mattr.blsVerifyProof({ publicKey, proof, messages, nonce });
      if (verified !== true) throw proofFails();
      return revealed;
    },

    blind: Object.freeze({
      commit: noBlind,
      sign: noBlind,
      verify: noBlind,
      deriveProof: noBlind,
      verifyProof: noBlind,
    }),
  });
}

async function noBlind(): Promise<never> {
  throw unsupported('bbs-plus has no blind issuance; use bls12-381-sha-256');
}

function checkContent({ messages, header }: { messages: Uint8Array[]; header: Uint8Array }): void {
  checkHeader(header);
  if (messages.length === 0) throw invalid('bbs-plus needs one message or more');
  checkSize(messages);
}

function checkHeader(header: Uint8Array): void {
  if (header.length > 0)
    throw invalid('bbs-plus has no header; sign it as a message, or use bls12-381-sha-256');
}

function checkNonce(nonce: Uint8Array): void {
  if (nonce.length === 0) {
    throw invalid(
      'bbs-plus needs a nonce that is not empty, as Aries and MATTR disagree on that one',
    );
  }
  checkLimit('the nonce', nonce.length, MAX_BYTES, 'bytes');
}

function checkSize(messages: Uint8Array[]): void {
  const size = messages.reduce((sum, { length }) => sum + length, 0);
  checkLimit('the length of all messages of bbs-plus', size, MAX_BYTES, 'bytes');
}

/** Aries' GenerateKeyPair with SHA-256. MATTR's library gets another key from the same seed. */
function ariesKeyGen({ g1 }: Curve, { seed, info, dst }: DeriveKeyOptions): Scalar {
  if (info !== undefined || dst !== undefined)
    throw invalid('bbs-plus derives a key from a seed alone');
  const okm = getHash('sha256').hkdf({
    secret: concatBytes(seed, Uint8Array.of(0)),
    salt: utf8ToBytes('BBS-SIG-KEYGEN-SALT-'),
    info: new Uint8Array(2),
    length: 48,
  });
  return g1.scalarFromInteger(bytesToInteger(blake2b(okm, { dkLen: 48 }), 'big-endian'));
}
