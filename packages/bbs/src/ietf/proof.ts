// draft-irtf-cfrg-bbs-signatures-09: "CoreProofGen", "CoreProofVerify" and their subroutines.
// xTilde is the draft's x~, and xHat its x^.
import { toHex } from '@ptk/core';
import { getHash } from '@ptk/hash';
import type { Point, Scalar } from '../curve.js';
import { proofFails, signatureFails } from '../errors.js';
import { calculateDomain, hashToScalar, type Interface, terms } from './ciphersuite.js';
import { type Proof, type Signature, serialize } from './serialization.js';
import { calculateB, type Signed } from './signature.js';

/** The draft's init_res. */
interface Init {
  readonly Abar: Point;
  readonly Bbar: Point;
  readonly D: Point;
  readonly T1: Point;
  readonly T2: Point;
  readonly domain: Scalar;
}

type RandomScalars = [
  r1: Scalar,
  r2: Scalar,
  eTilde: Scalar,
  r1Tilde: Scalar,
  r3Tilde: Scalar,
  ...mTilde: Scalar[],
];

/** What a proof shows. `indexes` ascend, and each is that of a message. */
export interface Disclosure {
  readonly ph: Uint8Array;
  readonly indexes: readonly number[];
}

/** The members of `list` at the indexes, and the others. */
function partition<T>(list: readonly T[], indexes: readonly number[]): [T[], T[]] {
  const chosen = new Set(indexes);
  return [list.filter((_, i) => chosen.has(i)), list.filter((_, i) => !chosen.has(i))];
}

export function coreProofGen(
  api: Interface,
  signature: Signature,
  signed: Signed,
  disclosure: Disclosure,
): Uint8Array {
  const [disclosed, undisclosed] = partition(signed.messages, disclosure.indexes);
  const random = api.suite.calculateRandomScalars(5 + undisclosed.length) as RandomScalars; // 1
  const init = proofInit(api, signature, signed, random, disclosure); // 2

  const c = proofChallengeCalculate(api, init, disclosed, disclosure); // 4
  return proofFinalize(init, c, signature.e, random, undisclosed); // 6
}

/**
 * Also checks the signature, as the draft recommends: only the proof of a valid one hides it. Abar
 * and Bbar are A and B - A * e, each times r1 * r2, so their pairings are CoreVerify's equation. A
 * holder proves one signature often, so B and that success are remembered.
 */
function proofInit(
  api: Interface,
  { A, e }: Signature,
  signed: Signed,
  [r1, r2, eTilde, r1Tilde, r3Tilde, ...mTilde]: RandomScalars,
  { indexes }: Disclosure,
): Init {
  const { suite } = api;
  const sum = suite.g1.sumOfProducts;
  const [, Hj] = partition(signed.generators.slice(1), indexes);
  const domain = calculateDomain(api, signed.PK, signed.generators, signed.header); // 1
  // The domain stands for the key, the generators, the header and the interface.
  const digest = toHex(getHash('sha256').digest(serialize([A, e, domain, ...signed.messages])));
  const B = suite.validSignatures.peek(digest) ?? calculateB(suite, signed, domain); // 2
  const D = B.multiply(r2); // 3
  const Abar = A.multiply(r1.multiply(r2)); // 4
  const Bbar = sum(terms([D, Abar], [r1, e.negate()])); // 5
  const T1 = sum(terms([Abar, D], [eTilde, r1Tilde])); // 6
  const T2 = sum(terms([D, ...Hj], [r3Tilde, ...mTilde])); // 7
  suite.validSignatures.get(digest, () => {
    if (suite.pairsMatch(Abar, signed.PK, Bbar)) return B;
    throw signatureFails();
  });
  return { Abar, Bbar, D, T1, T2, domain };
}

function proofFinalize(
  { Abar, Bbar, D }: Init,
  c: Scalar,
  e: Scalar,
  [r1, r2, eTilde, r1Tilde, r3Tilde, ...mTilde]: RandomScalars,
  undisclosed: readonly Scalar[],
): Uint8Array {
  const r3 = r2.invert(); // 1
  const eHat = eTilde.add(e.multiply(c)); // 2
  const r1Hat = r1Tilde.subtract(r1.multiply(c)); // 3
  const r3Hat = r3Tilde.subtract(r3.multiply(c)); // 4
  const mHat = undisclosed.map((msg, j) => msg.multiply(c).add(mTilde[j] as Scalar)); // 5
  return serialize([Abar, Bbar, D, eHat, r1Hat, r3Hat, ...mHat, c]); // 6, 7
}

/** `shown.messages` are the disclosed ones alone. */
export function coreProofVerify(
  api: Interface,
  proof: Proof,
  shown: Signed,
  disclosure: Disclosure,
): void {
  const init = proofVerifyInit(api, proof, shown, disclosure); // 1
  const c = proofChallengeCalculate(api, init, shown.messages, disclosure); // 3
  if (!c.equals(proof.c)) throw proofFails(); // 5
  if (!api.suite.pairsMatch(proof.Abar, shown.PK, proof.Bbar)) throw proofFails(); // 6
}

function proofVerifyInit(
  api: Interface,
  { Abar, Bbar, D, eHat, r1Hat, r3Hat, mHat, c }: Proof,
  { PK, generators, header, messages }: Signed,
  { indexes }: Disclosure,
): Init {
  const sum = api.suite.g1.sumOfProductsVartime;
  const [Q1, ...H] = generators as [Point, ...Point[]];
  const [Hi, Hj] = partition(H, indexes);
  const domain = calculateDomain(api, PK, generators, header); // 1
  const T1 = sum(terms([Bbar, Abar, D], [c, eHat, r1Hat])); // 2
  // Steps 3 and 4 as one sum: each term of Bv is multiplied by c.
  const T2 = sum([
    [api.suite.P1(), c],
    ...terms(
      [Q1, ...Hi],
      [domain, ...messages].map((scalar) => scalar.multiply(c)),
    ),
    ...terms([D, ...Hj], [r3Hat, ...mHat]),
  ]);
  return { Abar, Bbar, D, T1, T2, domain };
}

function proofChallengeCalculate(
  api: Interface,
  { Abar, Bbar, D, T1, T2, domain }: Init,
  disclosed: readonly Scalar[],
  { ph, indexes }: Disclosure,
): Scalar {
  const pairs = indexes.flatMap((index, i) => [index, disclosed[i] as Scalar]);
  const cArr = [indexes.length, ...pairs, Abar, Bbar, D, T1, T2, domain]; // 1
  return hashToScalar(api, serialize(cArr), serialize([ph.length]), ph); // 2, 3
}
