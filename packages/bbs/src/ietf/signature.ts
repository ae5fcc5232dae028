// draft-irtf-cfrg-bbs-signatures-09: "CoreSign" and "CoreVerify". Messages count as secret.
import type { Point, Scalar } from '../curve.js';
import { signatureFails } from '../errors.js';
import {
  type Ciphersuite,
  calculateDomain,
  hashToScalar,
  type Interface,
  terms,
} from './ciphersuite.js';
import { type Signature, serialize } from './serialization.js';

/** What a signature is of. `generators` is (Q_1, H_1, ..., H_L). */
export interface Signed {
  readonly PK: Uint8Array;
  readonly generators: readonly Point[];
  readonly header: Uint8Array;
  readonly messages: readonly Scalar[];
}

/** B = P1 + Q_1 * domain + H_1 * msg_1 + ... + H_L * msg_L */
export function calculateB(
  suite: Ciphersuite,
  { generators, messages }: Pick<Signed, 'generators' | 'messages'>,
  domain: Scalar,
): Point {
  return suite.P1().add(suite.g1.sumOfProducts(terms(generators, [domain, ...messages])));
}

export function coreSign(api: Interface, SK: Scalar, signed: Signed): Uint8Array {
  const domain = calculateDomain(api, signed.PK, signed.generators, signed.header); // 1
  const e = hashToScalar(api, serialize([SK, ...signed.messages, domain])); // 2
  const B = calculateB(api.suite, signed, domain); // 3
  const A = B.multiply(SK.add(e).invert()); // 4
  return serialize([A, e]); // 5
}

export function coreVerify(api: Interface, { A, e }: Signature, signed: Signed): void {
  const { suite } = api;
  const domain = calculateDomain(api, signed.PK, signed.generators, signed.header); // 1
  // Step 2, with the product of step 3 in the same sum.
  const sum = suite.g1.sumOfProducts([
    ...terms(signed.generators, [domain, ...signed.messages]),
    [A, e.negate()],
  ]);
  if (!suite.pairsMatch(A, signed.PK, suite.P1().add(sum))) throw signatureFails(); // 3
}
