// draft-irtf-cfrg-bbs-blind-signatures: "Core Commitment Computation" and its verification.
// `blindGenerators` is (Q_2, J_1, ..., J_M).
import { failed } from '@ptk/core/internal';
import type { Point, Scalar } from '../curve.js';
import { hashToScalar, type Interface, terms } from './ciphersuite.js';
import { type CommitmentWithProof, serialize } from './serialization.js';

export function coreCommit(
  api: Interface,
  blindGenerators: readonly Point[],
  messages: readonly Scalar[],
): { commitment: Uint8Array; proverBlind: Scalar } {
  const { g1, calculateRandomScalars } = api.suite;
  // `tildes` is (s~, m~_1, ..., m~_M), and `hats` likewise.
  const [proverBlind, ...tildes] = calculateRandomScalars(messages.length + 2) as [
    Scalar,
    ...Scalar[],
  ]; // 1
  const secrets = [proverBlind, ...messages];
  const C = g1.sumOfProducts(terms(blindGenerators, secrets)); // 2
  const Cbar = g1.sumOfProducts(terms(blindGenerators, tildes)); // 3
  const c = calculateBlindChallenge(api, C, Cbar, blindGenerators); // 4
  const hats = secrets.map((secret, i) => secret.multiply(c).add(tildes[i] as Scalar)); // 5, 6
  return { commitment: serialize([C, ...hats, c]), proverBlind }; // 7 to 9
}

export function coreCommitVerify(
  api: Interface,
  { C, sHat, mHat, c }: CommitmentWithProof,
  blindGenerators: readonly Point[],
): void {
  const Cbar = api.suite.g1.sumOfProductsVartime(
    terms([...blindGenerators, C], [sHat, ...mHat, c.negate()]),
  ); // 1
  if (calculateBlindChallenge(api, C, Cbar, blindGenerators).equals(c)) return; // 2, 3
  throw failed("the commitment's proof does not hold: it was changed, or made for another suite");
}

function calculateBlindChallenge(
  api: Interface,
  C: Point,
  Cbar: Point,
  generators: readonly Point[],
): Scalar {
  return hashToScalar(api, serialize([generators.length - 1, ...generators, C, Cbar]));
}
