// Proofs that k * A = B and k * C[i] = D[i] for one k: RFC 9497, section 2.2. A is the generator.

import { assertBytes, failed } from '@ptk/core/internal';
import type { Element, Scalar } from '@ptk/group';
import { decoded } from './arguments.js';
import type { Context } from './context.js';
import { join, sized, u16 } from './transcript.js';

/** The scalars di of ComputeComposites. They are public. */
function weights(context: Context, B: Element, C: Element[], D: Element[]): Scalar[] {
  const seedDST = join(['Seed-', context.contextString]);
  const seed = context.Hash(join([...sized(B.encode()), ...sized(seedDST)]));
  return C.map((Ci, i) => {
    const elements = [Ci, D[i] as Element].flatMap((element) => sized(element.encode()));
    return context.HashToScalar(join([...sized(seed), u16(i), ...elements, 'Composite']));
  });
}

const composite = ({ G }: Context, elements: Element[], d: Scalar[]): Element =>
  G.sumOfProductsVartime(elements.map((element, i) => [element, d[i] as Scalar]));

const challenge = (context: Context, ...elements: Element[]): Scalar =>
  context.HashToScalar(join([...elements.flatMap((each) => sized(each.encode())), 'Challenge']));

/** 2.2.1 */
export function generateProof(
  context: Context,
  k: Scalar,
  B: Element,
  C: Element[],
  D: Element[],
): Uint8Array {
  const M = composite(context, C, weights(context, B, C, D));
  const Z = M.multiply(k);
  const r = context.RandomScalar();
  const t2 = context.G.generator.multiply(r);
  const t3 = M.multiply(r);
  const c = challenge(context, B, M, Z, t2, t3);
  const s = r.subtract(c.multiply(k));
  return join([c.encode(), s.encode()]);
}

/** 2.2.2 */
export function verifyProof(
  context: Context,
  B: Element,
  C: Element[],
  D: Element[],
  proof: Uint8Array,
): void {
  const { G } = context;
  assertBytes(proof, 'the proof', 2 * G.scalarSize);
  const [c, s] = [proof.subarray(0, G.scalarSize), proof.subarray(G.scalarSize)].map((bytes) =>
    decoded(() => G.decodeScalar(bytes), `the proof is not two scalars of ${G.id}`),
  ) as [Scalar, Scalar];
  const d = weights(context, B, C, D);
  const [M, Z] = [composite(context, C, d), composite(context, D, d)];
  const t2 = composite(context, [G.generator, B], [s, c]);
  const t3 = composite(context, [M, Z], [s, c]);
  if (challenge(context, B, M, Z, t2, t3).equals(c)) return;
  throw failed(
    `the server's proof does not hold: it used another key${context.mode === 'poprf' ? ' or info' : ''}, or answered another request`,
  );
}
